import { expect, JWT, pageAgent, test } from './page-agent.ts';

test('a double click fires the events that a real one does', async ({ show, page }) => {
  const agent = await show(`<p>Row</p><script>heard = [];
    for (const type of ['pointerdown', 'mousedown', 'mouseup', 'click', 'dblclick'])
      addEventListener(type, ({ detail }) => heard.push(type + detail))</script>`);
  await agent.act('dblclick', 'p');
  const fromAgent = await page.evaluate('heard.splice(0)');
  await page.dblclick('p');
  expect(fromAgent).toEqual(await page.evaluate('heard'));
  expect(fromAgent).toContain('dblclick2');
});

test("drags with the browser's own drag and drop, and says where nothing takes the drop", async ({ show }) => {
  const agent =
    await show(`<p id="card" draggable="true" ondragstart="event.dataTransfer.setData('text', 'c7')">Card</p>
    <p id="wall">Wall</p><p id="done" ondragover="return false" ondrop="set({ done: event.dataTransfer.getData('text') })">Done</p>`);
  expect(await agent.act('drag', '#card', '#done')).toMatch(/done: added "c7".* ← drag "Card" ← agent/);
  expect(await agent.act('drag', '#card', '#wall')).toContain('Nothing there took the drop');
  expect(await agent.refused('drag', '#card')).toContain('needs a value: where to');
});

test("chooses in Radix and Material lists, and reorders the CDK's", async ({ page, serve }) => {
  const agent = pageAgent(page);
  const open = async (entry: string) => {
    await page.goto((await serve(entry)).url);
    await page.getByRole('combobox').waitFor();
    await page.evaluate('allowAgents()');
  };
  await open('operate/radix.tsx');
  expect(await agent.act('select', '[role=combobox]', 'Pear')).toMatch(/"Pear".* ← click "Pear" ← agent/);
  await open('operate/material.ts');
  expect(await agent.act('drag', '.cdk-drag:first-child', '.cdk-drag:last-child')).toMatch(/"dropped".*drag "Wash"/);
  expect(await agent.act('select', 'mat-select', 'Pear')).toMatch(/"pear".* ← click "Pear" ← agent/);
});

test('moves a slider that the app draws itself, and says when an editor holds something else', async ({ show }) => {
  const agent = await show(`<div contenteditable onbeforeinput="return false">Locked</div>
    <b role="slider" tabindex="0" aria-valuenow="10" onkeydown="ariaValueNow = +ariaValueNow + (event.key === 'ArrowRight' ? 5 : -5)">o</b>`);
  expect(await agent.act('type', 'b', '30')).toContain('value="30"');
  expect(await agent.act('type', 'b', '12')).toContain('stopped at another value');
  expect(await agent.act('type', 'div', 'New')).toContain('holds something else');
});

test('uploads content from the call to a field, through a button and onto a drop zone', async ({ show }) => {
  const agent = await show(`<script>
      const read = async ([file]) => set({ got: [file.name, file.type, await file.text()].join() });
      const pick = () => Object.assign(document.createElement('input'), { type: 'file', onchange() { read(this.files) } }).click();
    </script>
    <label>Attach <input type="file" hidden onchange="read(files)"></label>
    <button id="pick" onclick="pick()">Browse</button><button id="idle">Idle</button>
    <p ondragover="return false" ondrop="read(event.dataTransfer.files)">Drop here</p>`);
  const upload = (target: string, file: object) => agent.act('upload', target, JSON.stringify(file));
  expect(await upload('label', { name: 'a.csv', text: 'x;y' })).toContain('a.csv,text/csv,x;y');
  expect(await upload('#pick', { name: 'b.txt', base64: 'aGk=' })).toContain('b.txt,text/plain,hi');
  expect(await upload('p', { name: 'c', type: 'a/b', text: 'z' })).toContain('c,a/b,z');
  expect(await upload('#idle', { name: 'd', text: '' })).toContain('No file picker opened');
  for (const value of ['notes/today.txt', '{"name":"a","path":"notes/today.txt"}'])
    expect(await agent.refused('upload', 'label', value)).toContain('never a path');
  for (const target of ['label', '#pick'])
    expect(await agent.act('click', target)).toContain('It opened a file picker. To supply a file, use "upload"');
});

test('answers the dialogs that an act opens, and no others', async ({ show, page }) => {
  const agent = await show(`<button id="delete" onclick="set({ sure: confirm('Delete ${JWT}?') })">Delete</button>
    <button id="rename" onclick="setTimeout(() => set({ name: prompt('Name?') }), 30)">Rename</button>
    <button id="unlock" onclick="set({ typed: prompt('Your PIN') }); alert('Done')">Unlock</button>`);
  const click = (target: string, dialog?: string) => agent.act('click', target, undefined, { dialog });
  const unanswered = await click('#delete');
  expect(unanswered).toMatch(/It opened confirm\("Delete .*dismissed.* dialog: "accept"[^]*sure: added false/);
  expect(unanswered).not.toContain('eyJ');
  expect(await click('#delete', 'accept')).toContain('false → true');
  expect(await click('#rename', 'Plans')).toContain('name: added "Plans"');
  const unlocked = await click('#unlock', '7391');
  expect(unlocked).toContain('It opened alert("Done")');
  expect(unlocked + (await agent.log())).not.toContain('"7391"');

  const shown = page.waitForEvent('dialog').then((dialog) => dialog.dismiss().then(() => dialog.type()));
  await page.click('#delete');
  expect(await shown).toBe('confirm');
});

test('navigates, reloads and goes back, within the origin', async ({ show, page, serve }) => {
  const other = await serve('operate/plain.ts');
  const agent = await show(`<script>onpopstate = () => set({ at: location.hash })</script>`);
  for (const address of [other.url, 'javascript:set({ ran: 1 })', `blob:${page.url()}1`])
    expect(await agent.refused('navigate', undefined, address)).toContain('stays on');
  expect(await agent.refused('back')).toContain('no earlier page');

  expect(await agent.act('navigate', undefined, '#cart')).toContain('at: added "#cart"');
  expect(await agent.act('back')).toMatch(/"#cart" → "".* ← navigation "\/" ← agent/);
  const loaded = page.waitForEvent('load');
  expect(await agent.act('reload')).toContain('loading another document');
  await loaded;
  expect(await agent.act('navigate', undefined, '/?page=2')).toContain('loading another document');
  await page.waitForURL(/page=2/);
});

test('replies while a test has paused the clock', async ({ show, page }) => {
  await page.clock.install({ time: 0 });
  const agent = await show(`<button onclick="set({ now: 1 }); setTimeout(() => set({ later: 1 }), 100)">Go</button>`);
  await page.clock.pauseAt(3_600_000);
  const reply = await agent.act('click', 'button', undefined, { timeoutMs: 400 });
  expect(reply).toContain('now: added 1');
  expect(reply).toContain("The page's clock is paused");
});

test('lists as unlinked what came by a way that carries no cause', async ({ show }) => {
  const agent = await show(
    `<button onclick="style.opacity = 0" style="transition: opacity 1ms"
       ontransitionend="fetch('/api/row', { method: 'DELETE' })">Delete</button>`,
    { routes: { 'DELETE /api/row': () => ({}) } },
  );
  expect(await agent.act('click', 'button')).toMatch(/Meanwhile, unlinked.*\n- request #\d+: DELETE \/api\/row/);
});
