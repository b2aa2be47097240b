import { expect, refOf, test, withoutRefs } from './page-agent.ts';

const sinceOf = (outline: string) => /since: "(\w+)"/.exec(outline)![1];

test('gives roles, names, values and states with no markup for it', async ({ show }) => {
  const agent = await show(`
    <nav aria-label="Main"><a href="/cart" aria-current="page">Cart <b>2</b></a></nav>
    <h1>Checkout</h1>
    <p>Ships <em>today</em>.</p>
    <form aria-label="Address">
      <label>City <input value="Oslo" required></label>
      <input placeholder="Zip" readonly>
      <span id="caption">Size</span><select aria-labelledby="caption"><option>S<option selected>M</select>
      <input type="checkbox" id="gift" checked hidden><label for="gift">Gift</label>
      <button disabled><span aria-hidden="true">✓</span> Pay</button>
    </form>
    <details><summary>More</summary>Closed text</details>
    <div style="cursor: pointer"><span>Card</span></div>
    <div contenteditable aria-label="Note">Hello <b>there</b></div>
    <table><tr><th>Item<th>Price<tr><td>Mug<td>4</table>
    <p hidden>Gone</p><p style="visibility: hidden">Unseen</p><img alt="Logo" width="9" height="9">`);
  expect(await agent.lines()).toEqual([
    'In view:',
    'navigation "Main"',
    ' link "Cart 2" current to="/cart"',
    'heading "Checkout"',
    'text "Ships today."',
    'form "Address"',
    ' textbox "City" value="Oslo" required',
    ' textbox "Zip" readonly',
    ' text "Size"',
    ' combobox "Size" value="M" options=["S","M"]',
    ' checkbox "Gift" checked',
    ' button "Pay" disabled',
    'button "More" collapsed',
    'clickable "Card"',
    'textbox "Note" value="Hello there"',
    'table',
    ' text "Item | Price"',
    ' text "Mug | 4"',
    'img "Logo"',
  ]);
});

test('honours data-mcp attributes and shows the data of a custom element', async ({ show }) => {
  const agent = await show(`
    <div data-mcp-region="basket" data-mcp-purpose="What is being bought">
      <span data-mcp-display-item-text data-mcp-display-item-id="total">$40</span>
      <i data-mcp-interactive-element="pay" data-mcp-element-type="button" data-mcp-element-label="Pay now"
         data-mcp-navigates-to="/done" data-mcp-triggers-loading="true" onclick="set({ paid: true })">→</i>
    </div>
    <price-tag data-sku="A1" data-api-key="abc123">Mug</price-tag>`);
  expect(await agent.lines()).toEqual([
    'In view:',
    'region id="basket" purpose="What is being bought"',
    ' text "$40" id="total"',
    ' clickable "Pay now" triggers-loading id="pay" type="button" to="/done"',
    '  text "→"',
    'price-tag data-sku="A1" data-api-key="[redacted]"',
    ' text "Mug"',
  ]);
  expect(await agent.act('click', 'pay')).toContain('paid: added true');
  expect(await agent.lines({ selector: 'total' })).toHaveLength(3);
});

test('goes through open shadow roots and same-origin frames, and not into other origins', async ({ show, serve }) => {
  const foreign = await serve('operate/plain.ts', { body: '<button>Foreign</button>' });
  const agent = await show(`
    <x-card><template shadowrootmode="open"><button onclick="set({ shadow: 1 })"><slot></slot></button></template>Slotted</x-card>
    <iframe title="Editor" style="margin: 40px" srcdoc="<input aria-label=Inner oninput='parent.set({ inner: value })'><button onclick='parent.set({ framed: 1 })'>Go</button>"></iframe>
    <iframe title="Ad" src="${foreign.url}"></iframe>`);
  expect(await agent.lines()).toEqual([
    'In view:',
    'button "Slotted"',
    'frame "Editor"',
    ' textbox "Inner"',
    ' button "Go"',
    'frame "Ad" cross-origin',
  ]);
  expect(await agent.act('click', await agent.ref('Slotted'))).toContain('shadow: added 1');
  expect(await agent.act('type', 'input', 'hi')).toContain('inner: added "hi"');
  expect(await agent.act('click', 'iframe >>> button')).toContain('framed: added 1');
});

test('puts what is in view and operable first, and pages through the rest within the budget', async ({ show }) => {
  const rows = Array.from({ length: 300 }, (_, i) => `<div><b>Row ${i} 🚀</b> <button>Pick</button></div>`).join('');
  const agent = await show(`${rows}<button style="position: fixed; right: 0; top: 0">Help</button>`);
  let reply = await agent.ui({ maxChars: 2000 });
  expect(reply).toContain('button "Help"');
  expect(reply).not.toContain('Row 200');

  const pages = [reply];
  for (let cursor; (cursor = /cursor: "(.+)"/.exec(reply)?.[1]); pages.push(reply))
    reply = await agent.ui({ cursor, maxChars: 2000 });
  const refs = pages.join('').match(/\[e\d+\w+\]/g)!;
  expect([refs.length, new Set(refs).size]).toEqual([601, 601]);
  expect(Math.max(...pages.map(({ length }) => length))).toBeLessThanOrEqual(2000);
  expect(withoutRefs(pages.join(''))).toContain('button "Pick" near "Row 200 🚀"');
  expect(await agent.ui({ maxChars: 100 })).toMatch(/^(?=[^]{1,100}$)[^]*cursor: "\w+:1"$/);
});

test('searches, scopes, and tells only what changed', async ({ show, page }) => {
  const agent = await show(`
    <section id="shop"><div><h3>Mug</h3><button>Add</button></div><div><h3>Lamp</h3><button>Add</button></div></section>
    <p id="note">Free <b>delivery</b></p><input aria-label="Code"><p id="old">Old</p>`);
  expect(await agent.lines({ query: 'add LAMP' })).toEqual(['In view:', 'button "Add" near "Lamp"']);
  expect(await agent.lines({ selector: '#shop > :first-child' })).toEqual([
    'In view:',
    'heading "Mug"',
    'button "Add"',
  ]);
  expect(await agent.lines({ selector: 'b' })).toEqual(['In view:', 'text "Free delivery"']);
  expect(await agent.error('stellar_ui', { selector: '#nothing' })).toContain('Nothing that agents may see matches');
  expect(await agent.error('stellar_ui', { selector: 'a b(' })).toContain('valid CSS selector');

  const first = await agent.ui();
  expect(await agent.ui({ since: sinceOf(first) })).toMatch(/^since: "\w+"\. 0 changes[^\n]*$/);
  await page.getByLabel('Code').fill('X1');
  await page.evaluate(() => {
    document.querySelector('#old')!.remove();
    document.body.insertAdjacentHTML('afterbegin', '<button>New</button>');
  });
  expect(await agent.lines({ since: sinceOf(first) })).toEqual([
    'In view:',
    '+ button "New"',
    '~ textbox "Code" value="X1" focused',
    'Gone:',
    '- text "Old"',
  ]);
  expect(await agent.ref('"Code"')).toBe(refOf(first, '"Code"'));
  expect(await agent.error('stellar_ui', { since: 'v1' })).toContain('Call stellar_ui without it');
});

test('knows what a scrolling pane and a modal dialog keep out of reach', async ({ show, page }) => {
  const agent = await show(`
    <div style="height: 40px; overflow: auto"><button>Top</button><div style="height: 99px"></div><button>Bottom</button></div>
    <dialog aria-label="Sure?"><button>Yes</button></dialog>`);
  expect(await agent.lines()).toEqual([
    'In view:',
    'region scrollable',
    ' button "Top"',
    'Out of view:',
    'region scrollable',
    ' button "Bottom"',
  ]);
  await page.evaluate(() => document.querySelector('dialog')!.showModal());
  expect((await agent.lines()).slice(0, 4)).toEqual([
    'In view:',
    'dialog "Sure?"',
    ' button "Yes" focused',
    'Inert, or behind a dialog:',
  ]);
});
