import type { Page } from '@playwright/test';
import { test } from './lab.ts';

/** In one task, so that no throttle's time can run out between them. */
const clickBoth = (page: Page, kind: string) =>
  page.getByRole('button', { name: kind }).evaluateAll((buttons: HTMLElement[]) => buttons.forEach((b) => b.click()));

for (const [kind, released] of [
  ['saga queue', '?200 < GET /held/a'],
  ['own queue', '?200 < GET /held/a'],
  ['saga throttle', 'timer < ?'],
] as const) {
  test(`work that an earlier click's ${kind} lets go is not put down to that click for certain`, async ({
    lab,
    page,
  }) => {
    await lab.open({ entry: 'libraries.ts' });
    await clickBoth(page, kind);
    for (const name of ['a', 'b']) (await lab.held(name)).end();
    const first = `click ${kind} a`;
    await lab.expectCauses({ b: `200 < GET /held/b < ${released}${released.endsWith('?') ? '' : ' < '}${first}` });
  });
}

test("lodash's throttle does not put the second click's value down to the first for certain", async ({ lab, page }) => {
  await lab.open({ entry: 'libraries.ts' });
  await page
    .getByRole('button', { name: /^throttle/ })
    .evaluateAll((all: HTMLElement[]) => all.forEach((b) => b.click()));
  await lab.expectCauses({ b: test.expect.stringMatching(/^timer( < \?click throttle a)?$/) });
});

test('two clicks that wait for one database to open are not both put down to the first for certain', async ({
  lab,
  page,
}) => {
  await lab.open();
  await page.evaluate(() => {
    let opened: Promise<unknown>;
    for (const name of ['a', 'b'])
      button(`Save ${name}`, async () => {
        await (opened ??= new Promise((resolve) => (indexedDB.open('drafts').onsuccess = resolve)));
        await fetch(`/ok/${name}`);
        write(name);
      });
  });
  await clickBoth(page, 'Save');
  await lab.expectCauses({ b: '200 < GET /ok/b < ?click Save a' });
});

test('a click that does work of its own casts no doubt on a chain that it overlaps', async ({ lab, page }) => {
  await lab.open();
  await page.evaluate(() => {
    button('Chain', async () => (await fetch('/held/a'), await fetch('/ok/next'), write('chain')));
    button('Fetch', () => fetch('/held/b'));
    button('Toggle', () => write('toggled'));
    button('Later', () => setTimeout(() => {}, 60_000));
  });
  for (const name of ['Chain', 'Fetch', 'Toggle', 'Later']) await lab.click(name);
  (await lab.held('a')).end();
  await lab.expectCauses({ chain: '200 < GET /ok/next < 200 < GET /held/a < click Chain' });
});
