import { expect, test, withoutRefs } from './page-agent.ts';

const RECORD = `<script>
  window.heard = [];
  for (const type of 'pointerover mouseover pointerdown mousedown focusin focusout pointerup mouseup click keydown keypress beforeinput input keyup submit'.split(' '))
    addEventListener(type, (event) => {
      heard.push([type, event.target.id, event.key, event.keyCode].join(' '));
      if (type === 'submit') event.preventDefault();
    });
</script>`;

test('clicks and keys fire the events that real ones do', async ({ show, page }) => {
  const agent = await show(
    `${RECORD}<form id="f"><label id="l" for="i">Name</label><input id="i"><button id="b">Go</button></form>`,
  );
  const heard = () => page.evaluate(() => (window as any).heard as string[]);
  await agent.act('click', '#l');
  for (const key of ['a', 'Backspace', 'Enter', 'Tab', 'Space']) await agent.act('press', undefined, key);
  const fromAgent = await heard();

  await page.reload();
  await page.click('#l');
  for (const key of ['a', 'Backspace', 'Enter', 'Tab', 'Space']) await page.keyboard.press(key);
  expect(fromAgent).toEqual(await heard());
  expect(fromAgent).toContain('submit f  ');
});

test('types into fields and editors within their limits', async ({ show, page }) => {
  const agent = await show(`
    <label>Code <input maxlength="3"></label><input type="date"><input type="range"><input id="fixed" readonly><input type="file">
    <div id="editor" contenteditable oninput="set({ note: textContent })"><p>Old <b>text</b></p></div>`);
  expect(await agent.act('type', 'label', 'abcdef')).toContain('holds something else');
  await expect(page.getByLabel('Code')).toHaveValue('abc');
  await agent.act('press', 'label', 'Backspace');
  await expect(page.getByLabel('Code')).toHaveValue('ab');
  await agent.act('clear', 'label');
  await expect(page.getByLabel('Code')).toHaveValue('');

  expect(await agent.refused('type', '[type=date]', 'tomorrow')).toContain('in the form 2026-12-31');
  expect(await agent.act('type', '[type=date]', '2027-01-02')).toContain('value="2027-01-02"');
  expect(await agent.act('type', '[type=range]', '80')).toContain('value="80"');
  expect(await agent.act('press', '[type=range]', 'ArrowRight')).toContain('value="81"');
  expect(await agent.refused('type', '#fixed', 'x')).toContain('is read-only');
  expect(await agent.refused('type', '[type=file]', 'x')).toMatch(/file/);

  expect(await agent.act('type', '#editor', 'New')).toContain('note: added "New"');
  expect(await agent.act('press', '#editor', '!')).toContain('"New" → "New!"');
  expect(await agent.act('clear', '#editor')).toContain('"New!" → ""');
});

test('selects in native and custom lists, and ticks hidden boxes through their labels', async ({ show }) => {
  const agent = await show(`
    <select id="one" onchange="set({ one: value })"><option value="s">Small<option value="l">Large<option disabled>Huge</select>
    <select id="many" multiple onchange="set({ many: selectedOptions.length })"><option>A<option>B<option>C</select>
    <div id="custom" role="combobox" onclick="setTimeout(() => (menu.hidden = false), 60)">Fruit</div>
    <ul id="menu" role="listbox" hidden onclick="set({ fruit: event.target.textContent })"><li role="option">Fig<li role="option">Plum</ul>
    <label><input id="box" type="checkbox" hidden onchange="set({ box: checked })"> Gift</label>
    <button role="switch" aria-checked="false" onclick="ariaChecked = ariaChecked !== 'true'">Dark</button>`);
  expect(await agent.act('select', '#one', 'large')).toContain('one: added "l"');
  expect(await agent.act('select', '#one', 's')).toContain('"l" → "s"');
  expect(await agent.refused('select', '#one', 'Tiny')).toContain('Its options: ["Small","Large","Huge"]');
  expect(await agent.refused('select', '#one', 'Huge')).toContain('disabled');
  expect(await agent.act('select', '#many', '["A","C"]')).toContain('many: added 2');
  expect(await agent.act('select', '#custom', 'Plum')).toContain('fruit: added "Plum"');
  expect(await agent.act('check', '#box')).toContain('box: added true');
  expect(await agent.act('check', '#box')).not.toContain('box:');
  expect(await agent.act('uncheck', '#box')).toContain('true → false');
  expect(withoutRefs(await agent.act('check', '[role=switch]'))).toContain('~ switch "Dark" checked');
});

test('scrolls the page, a pane and a target into view', async ({ show, page }) => {
  const agent = await show(`
    <div id="pane" style="height: 50px; overflow: auto" onscroll="set({ top: scrollTop })"><p style="height: 250px; margin: 0">Long</p></div>
    <div style="height: 4000px"></div><button onclick="set({ far: true })">Far</button>`);
  expect(await agent.act('scroll', '#pane', 'bottom')).toContain('top: added 200');
  expect(await agent.act('scroll', '#pane', 'down')).toContain('no further');
  await agent.act('scroll', undefined, '300');
  expect(await page.evaluate(() => scrollY)).toBe(300);
  await agent.act('scroll', 'button');
  await expect(page.getByText('Far')).toBeInViewport();
  await agent.act('scroll', undefined, 'top');
  expect(await agent.act('click', 'button')).toContain('far: added true');
  expect(await agent.refused('scroll', undefined, 'sideways')).toContain('down, up');
});

test('refuses a target that a person could not use, with candidates, and leaves the app alone', async ({
  show,
  page,
}) => {
  const agent = await show(`
    <script>addEventListener('click', () => (window.clicked = true))</script>
    <p>Mug <button class="add">Add</button></p><p>Lamp <button class="add">Add</button></p>
    <button id="gone">Save draft</button><button id="hidden" hidden>Secret plan</button>
    <fieldset disabled><button id="off">Off</button></fieldset><div inert><button id="inert">Asleep</button></div>
    <div style="position: relative"><button id="under">Under</button><div role="alert" style="position: absolute; inset: 0">Cookies</div></div>`);
  const stale = await agent.ref('Save draft');
  await page.evaluate(() => (document.querySelector('#gone')!.outerHTML = '<button>Save draft</button>'));
  const refusal = async (target: string) => withoutRefs(await agent.refused('click', target));

  expect(await refusal(stale)).toMatch(/is stale: its element has left the page\.\nCandidates:\nbutton "Save draft"/);
  expect(await refusal('.add')).toMatch(/ambiguous.*\nCandidates:\nbutton "Add" near "Mug"\nbutton "Add" near "Lamp"$/);
  expect(await refusal('#hidden')).toMatch(/^button is hidden\.\nCandidates:/);
  expect(await refusal('#off')).toMatch(/^button "Off" disabled is disabled\.\nCandidates:/);
  expect(await refusal('#inert')).toContain('is inert');
  expect(await refusal('#under')).toContain('is covered by alert');
  expect(await refusal('save-draft')).toMatch(/Candidates:\nbutton "Save draft"/);
  expect(await agent.refused('click')).toContain('needs a target');
  expect(await agent.refused('type', '#under', 'x')).toContain('is not a text field');
  expect(await agent.refused('press', undefined, 'hello')).toContain('needs one key');
  expect(await page.evaluate(() => 'clicked' in window)).toBe(false);
  expect(await agent.log()).not.toContain('"agent"');

  await page.reload();
  await agent.ui();
  expect(await refusal(stale)).toContain('is stale');
});

test('a click on a row misses the button in its middle, and Escape closes a dialog', async ({ show, page }) => {
  const agent = await show(`
    <div id="row" style="text-align: center" onclick="box.showModal()"><button onclick="set({ deleted: true })">Delete</button></div>
    <dialog id="box"><button>Close</button></dialog>`);
  const reply = await agent.act('click', '#row');
  expect(reply).toContain('+ dialog');
  expect(reply).not.toContain('deleted');
  expect(await agent.refused('click', '#row')).toContain('dialog');
  await agent.act('press', undefined, 'Escape');
  await expect(page.locator('dialog')).toBeHidden();
});
