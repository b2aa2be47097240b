import { expect, JWT, test } from './page-agent.ts';

const FIELDS = `
  <input id="a" type="password" value="first-hush">
  <input id="b" name="user[api_key]" value="second-hush">
  <label>Your PIN (4 digits) <input id="c" value="7391"></label>
  <input id="d" autocomplete="one-time-code" value="550132">
  <input id="e" type="password" value="third-hush"><button id="reveal" onclick="e.type = 'text'">Show</button>
  <div id="f" contenteditable aria-label="Recovery passphrase">fourth-hush</div>
  <input id="g" style="-webkit-text-security: disc" value="fifth-hush">
  <button aria-labelledby="e f">Borrowed</button>
  <input id="plain" aria-label="Author" value="kept">`;

test('no secret field gives its value, revealed or not', async ({ show, page }) => {
  const agent = await show(`${FIELDS}<p>You wrote first-hush</p>`);
  await page.click('#reveal');
  const outline = await agent.ui();
  expect(outline).not.toMatch(/hush|7391|550132/);
  expect(outline.match(/value=\[redacted\]/g)).toHaveLength(7);
  expect(outline).toContain('value="kept"');
});

test('a password revealed inside a shadow root stays hidden', async ({ show, page }) => {
  const agent = await show(`<x-login><template shadowrootmode="open">
    <input type="password" value="4u"><button onclick="previousElementSibling.type = 'text'">Show</button>
  </template></x-login>`);
  await page.getByText('Show').click();
  expect(await agent.lines()).toContain('textbox value=[redacted]');
});

test('text and links are redacted before they are cut', async ({ show }) => {
  const agent = await show(`
    <p>${'x '.repeat(70)}${JWT.slice(0, 30)}<b>${JWT.slice(30)}</b></p>
    <a href="/reset?token=abc123xyz&page=2">Reset</a>
    <input aria-label="Notes" value="${'y '.repeat(135)}${JWT}">
    <span data-mcp-display-item-id="access-token">opaque</span>`);
  const outline = await agent.ui();
  expect(outline).not.toMatch(/eyJ|abc123xyz|opaque/);
  expect(outline).toContain('page=2');
});

test('what an agent types into a secret field is in neither its reply nor the log', async ({ show }) => {
  const agent = await show(`${FIELDS}<p id="echo"></p>
    <script>addEventListener('input', ({ target }) => set({ draft: (echo.textContent = target.value) }))</script>`);
  const replies = [await agent.act('type', '#a', 'tr0ub4dor&3'), await agent.act('type', '#c', '2846')];
  expect(replies[0]).toContain('draft');
  expect(replies.join() + (await agent.log())).not.toMatch(/tr0ub4dor|"2846"/);
  expect(await agent.act('press', '#a', 'Q')).toMatch(/^#\d+ press in textbox\n/);
  expect(await agent.act('type', '#plain', 'visible')).toMatch(/^#\d+ type "visible" into textbox "Author"/);
});

test('of a password typed key by key, only the value that it ended on is remembered', async ({ show, page }) => {
  const agent = await show(`<input type="password" aria-label="Password" oninput="set({ draft: value })">
    <button onclick="set({ tag: 'gardening', copy: 'was gardening42' })">Tag</button><p>gardening</p>`);
  await page.getByLabel('Password').pressSequentially('gardening42');
  expect(await agent.log()).not.toContain('garden');
  const reply = await agent.act('click', 'button');
  expect(reply).toContain('tag: added "gardening"');
  expect(reply).toContain('copy: added "was [redacted]"');
  expect(await agent.ui()).toContain('"gardening"');
});

test('neither a search nor a selector tells a right guess from a wrong one', async ({ show }) => {
  const agent = await show(`${FIELDS}<a href="/x?token=abc123xyz">Link</a><input type="hidden" value="csrf-hush">`);
  for (const query of ['first-hush', 'first', '7391', 'abc123'])
    expect(await agent.ui({ query })).toContain(' 0 matches');
  for (const form of [
    'input[value^="%"]',
    'body:has([VALUE*=%])',
    '[\\76 alue^="%"]',
    '[*|value^="%"]',
    '[value^="%"',
    '[href*="token=%"]',
  ]) {
    const [right, wrong] = [form.includes('href') ? 'a' : 'f', 'q'].map((guess) => form.replace('%', guess));
    const refusal = await agent.error('stellar_ui', { selector: right });
    expect(refusal).toContain('Use a ref');
    expect(await agent.error('stellar_ui', { selector: wrong })).toBe(refusal);
    expect(await agent.refused('hover', right)).toContain(refusal);
  }
  expect(await agent.lines({ selector: 'input[aria-label="Author"]' })).toContain('textbox "Author" value="kept"');
});

test('a private subtree is neither shown, named, searched nor operated', async ({ show, page }) => {
  const agent = await show(`
    <button>Balance <span data-stellar-private>1,204</span></button>
    <div data-stellar-private><span id="who">Patient 12</span><button id="inside" class="due">Discharge</button><input id="dose"></div>
    <button aria-labelledby="who">Open</button>
    <select aria-label="Ward"><option data-stellar-private selected>Patient 12<option>None</select>`);
  expect(await agent.lines()).toEqual([
    'In view:',
    'button "Balance"',
    ' private',
    'private',
    'button "Open"',
    'combobox "Ward" options=["None"]',
  ]);
  expect(await agent.refused('click', '#inside')).toBe(await agent.refused('click', '#absent'));
  expect(await agent.error('stellar_ui', { selector: 'body:has(.due)' })).toContain('private parts');
  await page.focus('#dose');
  expect(await agent.refused('press', undefined, '5')).toContain('private');
});

test('structure-only mode gives roles and refs, and still operates', async ({ show }) => {
  const agent = await show(
    `<h1>Title</h1><label>City <input value="Oslo"></label><label><input type="checkbox" checked> Gift</label>
     <select><option>Small</select><a href="/oslo">Map</a><x-tag data-city="Oslo">Tag</x-tag>`,
    { features: 'control,structure' },
  );
  expect(await agent.lines()).toEqual([
    'In view:',
    'heading',
    'textbox',
    'checkbox',
    'combobox',
    'link',
    'x-tag',
    ' text',
  ]);
  expect(await agent.ui({ query: 'oslo' })).toContain(' 0 matches');
  const replies =
    (await agent.act('type', await agent.ref('textbox'), 'Bergen')) + (await agent.refused('select', 'select', 'x'));
  expect(replies).not.toMatch(/Bergen|City|Small/);
});
