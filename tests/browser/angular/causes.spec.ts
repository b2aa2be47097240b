import type { Page } from '@playwright/test';
import { expect, test } from '../../support/test.ts';
import { behind, complaintsOf, eventsOf, expectWhy, heldApi, liveStores, press, VUE_FLAGS } from '../stores/found.ts';
import { lineOf } from './harbour.ts';

const at = (comment: string) => lineOf('desk.ts', comment);

/** The trigger that directly led to each request, by its path. A `?` marks an inferred one. */
async function askersOfRequests(page: Page) {
  const events = await eventsOf(page);
  const askerOf = ({ cause }: any) =>
    (cause?.inferred ? '?' : '') + events.find(({ seq }) => seq === cause?.seq)?.label;
  const requests = events.filter(({ type }) => type === 'request');
  return Object.fromEntries(requests.map((event) => [event.url.replace('/api/', ''), askerOf(event)]));
}

for (const [way, search, zone] of [
  ['found', '', false],
  ['reported by its devtools, with zone.js', '?devtools', true],
] as const) {
  test(`classic NgRx, ${way}: each action is a link, with its own line`, async ({ serve, launch }) => {
    const { routes, release } = heldApi();
    const page = await (await launch({ host: false })).context.newPage();
    const complaints = complaintsOf(page);
    await page.goto((await serve('angular/desk.ts', { routes, zone })).url + search);

    await press(page, 'First');
    await press(page, 'Second');
    const noted = (click: string) => new RegExp(`${at('note')}\\) ← .*Noted.* ← .*Asked.* ← click "${click}"$`);
    await expectWhy(page, 'Store', 'desk.notes', noted('Second'), noted('First'));
    release('right');
    const answered = (path: string, click: string) =>
      new RegExp(
        `${at('answer')}\\) ← [^←]*Answered[^←]* ← GET /api/${path} [^←]* ← (?!prob)[^←]*Asked[^←]* ← click "${click}"$`,
      );
    await expectWhy(page, 'Store', 'desk.answer', answered('quick', 'Second'), answered('right', 'First'));

    await page.getByLabel('Note').focus();
    await page.evaluate(() => {
      document.querySelector('input')!.blur();
      [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'Show')!.click();
    });
    await expectWhy(
      page,
      'Store',
      'desk.opened',
      new RegExp(`${at('open')}\\) ← [^←]*Opened[^←]* ← (timer ← )?click "Show"$`),
    );

    expect((await liveStores(page)).filter((name) => !name.endsWith('Storage'))).toEqual(['Store']);
    for (const element of ['#notes', '#answer'])
      expect(await behind(page, element)).toMatchObject({ component: 'Desk', places: ['Store#1 '] });
    expect(complaints).toEqual([]);
  });
}

test('a request that an interceptor held belongs to whoever asked for it', async ({ serve, launch }) => {
  const { routes, release } = heldApi();
  const page = await (await launch({ host: false })).open((await serve('angular/desk.ts', { routes })).url);
  await press(page, 'Renew');
  await press(page, 'Guarded');
  release('left');
  await expect.poll(() => askersOfRequests(page)).toEqual({ left: 'Renew', guarded: 'Guarded' });
});

for (const entry of ['desk.ts', 'queues-in-vue.ts']) {
  test(`what RxJS holds back belongs to whoever asked for it, in ${entry}`, async ({ serve, launch }) => {
    const { routes, release } = heldApi();
    const { url } = await serve(`angular/${entry}`, { routes, esbuild: VUE_FLAGS });
    const page = await (await launch({ host: false })).open(url);
    for (const name of ['A', 'B', 'C']) await press(page, name);
    // A job can end only once its response has come.
    await expect.poll(async () => (await eventsOf(page)).filter(({ type }) => type === 'response').length).toBe(4);
    await press(page, 'Go');
    release('left');
    await expect
      .poll(() => askersOfRequests(page))
      .toEqual({
        left: 'A',
        'concat-B': 'B',
        'concat-C': 'C',
        'limit-A': 'A',
        'limit-B': 'B',
        'limit-C': 'C',
        'audit-C': 'C',
        'debounce-C': 'C',
        'throttle-A': 'A',
        'throttle-C': 'C',
        'sample-C': 'C',
        'buffer-A,B,C': '?C',
        'count-A,B,C': '?C',
        'gate-A': '?A',
        'zip-A': '?A',
        'latest-C': 'Go',
        'combine-C': 'Go',
      });
  });
}
