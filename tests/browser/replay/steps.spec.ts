import { pageAgent } from '../operate/page-agent.ts';
import { app, expect, stateOf, test } from './lab.ts';

const FORM = app(
  `<style>li button { display: none } li:hover button { display: inline }</style>
  <form id="form"><label>City <input name="city"></label><button>Send</button></form>
  <label><input type="checkbox" name="gift"> Gift</label>
  <select aria-label="Size" name="size"><option>Small<option>Large</select>
  <input type="file" aria-label="Notes" id="notes"><div contenteditable aria-label="Story" id="story">Once</div>
  <ul><li>Milk <button>Delete</button><li>Eggs <button>Delete</button></ul>
  <input aria-label="Tag" name="tag" onkeypress="if (event.key === 'Enter') value = ''">
  <p id="knob" style="width: 200px">Knob</p><a href="#next">Next</a>`,
  `let log = [], from;
  const note = (text) => set({ log: (log = [...log, text]) });
  addEventListener('change', async ({ target: { name, type, checked, value, files } }) =>
    note(files ? await files[0].text() : \`\${name}=\${type === 'checkbox' ? checked : value}\`));
  form.onsubmit = (event) => (event.preventDefault(), note('sent'));
  story.oninput = () => set({ story: story.innerText });
  for (const row of document.querySelectorAll('li'))
    row.lastChild.onclick = () => confirm('Sure?') && (note('deleted ' + row.firstChild.data.trim()), row.remove());
  knob.ondblclick = ({ shiftKey }) => note('twice ' + shiftKey);
  knob.onpointerdown = ({ clientX }) => (from = clientX);
  knob.onpointerup = ({ clientX }) => clientX - from > 9 && note('moved ' + Math.round(clientX - from));
  onhashchange = () => note('at ' + location.hash);
  onkeydown = ({ key, ctrlKey }) => void (ctrlKey && key === 'k' && note('palette'));`,
);

test("a person's steps are done again, each once", async ({ lab, page }) => {
  page.on('dialog', (dialog) => dialog.accept());
  const logged = (text: string) => expect.poll(async () => (await stateOf(page)).log.at(-1)).toBe(text);
  const recording = await lab.record(FORM, {}, async () => {
    await page.getByLabel('City').click();
    await page.keyboard.type('Osloo');
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Enter');
    await page.getByLabel('Tag').pressSequentially('x\n');
    await page.getByText('Gift').click();
    await page.getByLabel('Size').selectOption('Large');
    await page
      .getByLabel('Notes')
      .setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('pears') });
    await logged('pears');
    await page.getByLabel('Story').pressSequentially('So ');
    await page.getByText('Eggs').hover();
    await page.getByRole('button', { name: 'Delete' }).click();
    await page.getByText('Knob').dblclick({ modifiers: ['Shift'] });
    await page
      .getByText('Knob')
      .dragTo(page.getByText('Knob'), { sourcePosition: { x: 10, y: 5 }, targetPosition: { x: 70, y: 5 } });
    await page.keyboard.press('Control+k');
    await page.getByText('Next').dispatchEvent('click');
    await logged('at #next');
    await page.goBack();
    await logged('at ');
  });
  const { log } = await stateOf(page);
  expect(log.join()).toBe(
    'city=Oslo,sent,gift=true,size=Large,pears,deleted Eggs,twice true,moved 60,palette,at #next,at ',
  );
  const same = await lab.replay(recording, FORM);
  expect((await stateOf(same.page)).log).toEqual(log);
  expect(same.messages).toEqual([]);

  const shouting = await lab.replay(recording, FORM.replace("note('sent')", 'note(form.city.value.toUpperCase())'));
  expect(shouting.differences).toMatchObject([
    { action: 'press "Enter" in textbox "City"', before: 'sent', after: 'OSLO' },
  ]);
  expect(JSON.stringify(shouting.recording.replay)).toContain('"value":"Oslo"');
});

test("an agent's acts are steps too", async ({ lab, page }) => {
  const agent = pageAgent(page);
  const recording = await lab.record(FORM.replace('display: none', ''), {}, async () => {
    await agent.act('type', '[name=city]', 'Bergen');
    await agent.act('check', '[name=gift]');
    await agent.act('select', 'select', 'Large');
    await agent.act('upload', '#notes', '{"name":"a.txt","text":"plums"}');
    await agent.act('click', 'li:first-child button', undefined, { dialog: 'accept' });
    await agent.act('drag', '#knob', '40,0');
    await agent.act('press', '[name=city]', 'Enter');
  });
  const same = await lab.replay(recording, FORM);
  expect((await stateOf(same.page)).log.join()).toBe(
    'city=Bergen,gift=true,size=Large,plums,deleted Milk,moved 40,sent',
  );
  expect(same.messages).toEqual([]);
});

test('a target is found by its fallbacks, and one that is gone stops the replay', async ({ lab, page }) => {
  const shop = (buttons: string, step = 1) =>
    app(buttons, `let n = 0; onclick = ({ target }) => set({ n: (n += ${step}), last: target.value });`);
  const ADD = '<button data-testid="add" value="a">Add</button>';
  const recording = await lab.record(
    shop(`${ADD}<button value="p">Pay</button><button value="c">Cancel</button>`),
    {},
    async () => {
      await page.getByText('Add').click();
      await page.getByText('Pay').click();
    },
  );

  const moved = await lab.replay(
    recording,
    shop(`<p><button value="p">Pay</button></p>${ADD.replace('>Add', '>Buy')}`),
  );
  expect(moved).toMatchObject({
    messages: [],
    notes: ['Step 1: its target is now button "Buy", found by its test id.'],
  });

  const disabled = await lab.replay(recording, shop(`${ADD}<button disabled>Paying…</button>`));
  expect(disabled.differences[0]).toMatchObject({ step: 2, kind: 'step', change: 'went' });

  const stopped = await lab
    .replay(recording, shop(`${ADD}<button value="c">Cancel</button>`, 2))
    .catch((error) => error);
  expect(stopped).toMatchObject({ step: 2, differences: [{ step: 1, path: 'n', before: 1, after: 2 }] });
  expect(stopped.message).toMatch(
    /stopped at step 2, click button "Pay": its target is gone[^]*Candidates:[^]*button "Cancel"[^]*n: 1 → 2/,
  );
});
