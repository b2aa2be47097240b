import type { Locator, Page } from '@playwright/test';
import { expect, test } from './lab.ts';

const triggers = (page: Page) => page.evaluate(() => story.triggers().filter((line) => !line.startsWith('load')));

async function middleOf(element: Locator): Promise<[number, number]> {
  const { x, y, width, height } = (await element.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

async function drag(page: Page, from: Locator, to: Locator) {
  await page.mouse.move(...(await middleOf(from)));
  await page.mouse.down();
  await page.mouse.move(...(await middleOf(to)), { steps: 5 });
  await page.mouse.up();
}

/** Writes the type of each of these events on the element with this id, after a microtask. */
const hear = (page: Page, id: string, types: string[]) =>
  page.evaluate(
    ([id, types]) => {
      for (const type of types) document.getElementById(id)!.addEventListener(type, async () => write(await type));
    },
    [id, types] as const,
  );

const all = (types: string[], cause: string) => Object.fromEntries(types.map((type) => [type, cause]));

test('a press is one trigger, named as it was before the app changed it, and the blur before it is its own', async ({
  lab,
  page,
}) => {
  await lab.open({
    body: `<input id="name"><button id="go" onpointerdown="textContent = 'Following'">Follow</button>`,
  });
  const types = ['pointerdown', 'mousedown', 'focus', 'pointerup', 'mouseup', 'click'];
  await page.focus('#name');
  await hear(page, 'go', types);
  await hear(page, 'name', ['blur', 'focusout']);
  await lab.click('Follow');
  await lab.expectCauses(all([...types, 'blur', 'focusout'], 'click Follow'));
  expect(await triggers(page)).toEqual(['click Follow']);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });
  test('a tap is one trigger', async ({ lab, page }) => {
    await lab.open({ body: '<button id="go">Like</button>' });
    const types = ['pointerdown', 'touchstart', 'pointerup', 'touchend', 'mousedown', 'focus', 'click'];
    await hear(page, 'go', types);
    await page.tap('#go');
    await lab.expectCauses(all(types, 'click Like'));
    expect(await triggers(page)).toEqual(['click Like']);
  });
});

test('a choice in a Radix Select is a click on the option, however the mouse gets there', async ({ lab, page }) => {
  await lab.open({ entry: '../operate/radix.tsx' });
  const list = page.getByRole('combobox');
  await list.click();
  await page.getByRole('option', { name: 'Pear' }).click();
  await lab.expectCauses({ opened: 'click Fruit', Pear: 'click Pear', closed: 'click Pear' });

  await list.hover();
  await page.mouse.down();
  await page.getByRole('option', { name: 'Plum' }).hover();
  await page.mouse.up();
  await lab.expectCauses({ Plum: 'click Plum' });
  expect(await triggers(page)).toEqual(['click Fruit', 'click Pear', 'click Fruit', 'click Plum']);

  await page.getByText('Before').hover();
  await page.getByText('Help').hover();
  await lab.expectCauses({ entered: 'hover Help' });
});

test("Angular Material's controls go by their text, and a CDK drag is one trigger", async ({ lab, page }) => {
  await lab.open({ entry: '../operate/material.ts' });
  await page.getByRole('combobox').click();
  await page.getByRole('option', { name: 'Pear' }).click();
  await expect(page.getByRole('listbox')).toBeHidden();
  await page.getByText('Gift wrap').click();
  await page.locator('[mat-icon-button]').click();
  await drag(page, page.getByText('Wash'), page.getByText('Fold'));
  await lab.expectCauses({
    pear: 'click Pear',
    gift: 'click Gift wrap',
    deleted: 'click delete',
    lifted: 'drag Wash',
    dropped: expect.stringMatching(/^(timer < )?drag Wash$/),
  });
  expect(await triggers(page)).toEqual(['click Fruit', 'click Pear', 'click Gift wrap', 'click delete', 'drag Wash']);
});

test('what has no name goes by the text near it or by its component, and never by a value', async ({ lab, page }) => {
  const icon = '<svg width="20" height="20"><rect width="20" height="20"/></svg>';
  await lab.open({
    body: `<ul><li>Milk <span data-stellar-private>dear diary</span><input value="dear diary"><span>${icon}</span></li>
      <li>Eggs <button id="radix-:r1:">${icon}</button></li></ul>
      <star-rating>${icon}</star-rating>
      <button>${icon.replace('<rect', '<title>Print</title><rect')}</button>
      <div contenteditable aria-label="Notes"><a href="#">dear diary ${icon}</a></div>
      <input id="pin" type="password" value="dear diary" hidden><p data-stellar-private><b id="who">dear diary</b></p>
      <button id="open" aria-labelledby="open pin who">Open ${icon}</button>`,
  });
  for (const svg of await page.locator('svg').all()) await svg.click();
  expect(await triggers(page)).toEqual(
    ['icon near Milk', 'button near Eggs', 'star-rating', 'Print', 'Notes', 'Open'].map((label) => `click ${label}`),
  );
});

test('Enter in a field is the key, and on a button it is a click', async ({ lab, page }) => {
  await lab.open({
    body: `<form id="order" onsubmit="window.write('sent'); return false"><input id="code"><button id="send">Send</button></form>
      <form aria-label="Search" onsubmit="window.write('searched'); return false"><input id="query"></form>`,
  });
  await hear(page, 'send', ['click']);
  await page.press('#code', 'Enter');
  await page.press('#query', 'Enter');
  await lab.expectCauses({
    click: 'key Enter',
    sent: 'submit order < key Enter',
    searched: 'submit Search < key Enter',
  });
  await page.focus('#code');
  await hear(page, 'code', ['blur']);
  await page.keyboard.press('Tab');
  await hear(page, 'send', ['keyup']);
  await page.keyboard.press('Enter');
  await lab.expectCauses({ blur: 'key Tab', keyup: 'click Send', sent: 'submit order < click Send' });
});

test('a drag is one trigger from taking hold to the drop', async ({ lab, page }) => {
  await lab.open({
    body: `<p id="card" draggable="true">Card</p><p id="bin" ondragover="return false">Bin</p>
      <input id="volume" type="range" aria-label="Volume"><p id="handle" style="cursor: col-resize">Divider</p>`,
  });
  await hear(page, 'card', ['dragstart', 'dragend']);
  await hear(page, 'bin', ['dragenter', 'drop']);
  await drag(page, page.locator('#card'), page.locator('#bin'));
  await hear(page, 'volume', ['input', 'change']);
  await drag(page, page.locator('#volume'), page.locator('#bin'));
  await hear(page, 'handle', ['pointerdown']);
  await hear(page, 'card', ['pointerup']);
  await drag(page, page.locator('#handle'), page.locator('#card'));
  await lab.expectCauses({
    ...all(['dragstart', 'dragenter', 'drop', 'dragend'], 'drag Card'),
    ...all(['input', 'change'], 'drag Volume'),
    ...all(['pointerdown', 'pointerup'], 'drag Divider'),
  });
  expect(await triggers(page)).toEqual(['drag Card', 'drag Volume', 'drag Divider']);
});

test('a context menu, a wheel, a hover, the focus and a paste are triggers only when they cause something', async ({
  lab,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.open({
    body: `<p id="row">Row</p><input id="notes" aria-label="Notes"><input id="word" type="password">
      <div id="feed" aria-label="Feed" style="height: 60px; overflow: auto"><p style="height: 900px">News</p></div>`,
  });
  async function gestures() {
    await page.click('#row', { button: 'right' });
    await page.hover('#feed');
    const top = await page.locator('#feed').evaluate((feed) => feed.scrollTop);
    await page.mouse.wheel(0, 100);
    await expect.poll(() => page.locator('#feed').evaluate((feed) => feed.scrollTop)).toBe(top + 100);
    await page.focus('#notes');
    await page.locator('#notes').blur();
  }
  await gestures();
  expect(await triggers(page)).toEqual([]);

  await hear(page, 'row', ['mouseenter', 'contextmenu']);
  await hear(page, 'feed', ['wheel', 'scroll']);
  await hear(page, 'notes', ['focus', 'focusin', 'blur', 'paste', 'input']);
  await gestures();
  await page.evaluate(() => navigator.clipboard.writeText('otter-lamp-7'));
  await page.evaluate(() => addEventListener('paste', (event) => write('raw', event.clipboardData!.getData('text'))));
  await page.press('#word', 'Control+v');
  await page.press('#notes', 'Control+v');
  await lab.expectCauses({
    mouseenter: 'hover Row',
    contextmenu: 'contextmenu Row',
    ...all(['wheel', 'scroll'], 'scroll Feed'),
    ...all(['focus', 'focusin'], 'focus Notes'),
    blur: 'blur Notes',
    ...all(['paste', 'input'], 'paste Notes'),
  });
  expect((await triggers(page)).filter((line) => line === 'paste Notes')).toHaveLength(1);
  expect(await page.evaluate(() => JSON.stringify(story.log().events))).not.toContain('otter');
});

test('the focus that a script moves is its doing', async ({ lab, page }) => {
  await lab.open({ body: '<input id="name">' });
  await hear(page, 'name', ['focus']);
  await page.evaluate(() => button('Edit', () => setTimeout(() => document.getElementById('name')!.focus(), 20)));
  await lab.click('Edit');
  await lab.expectCauses({ focus: 'timer < click Edit' });
});
