import type { Page } from '@playwright/test';
import { stored, withReleasedLibrary } from '../../support/release.ts';
import { lostShapes, shapes } from '../../support/shapes.ts';
import { expect, test } from '../../support/test.ts';
import { addToCart, expectNoSecret, routes } from './cart.ts';

declare const __stellarDevtools: any;

/** Plays the journey, and gives what each call of the released console API then answers. */
async function answers(page: Page, url: string) {
  await page.goto(url);
  await page.getByText('Total 40').waitFor();
  await page.evaluate(() => __stellarDevtools.record.start('add'));
  await addToCart(page);
  // Source lines arrive a little after their changes.
  await page.waitForFunction(() => __stellarDevtools.why('CartStore', 'total')[0].text.includes('angular.ts:'));
  return page.evaluate(async () => {
    const api = __stellarDevtools;
    const query = { instance: 'CartStore#1' };
    const folder = await navigator.storage.getDirectory();
    Object.assign(window, { showDirectoryPicker: async () => folder });
    await api.save();
    const file = await (await folder.getDirectoryHandle('.stellar')).getFileHandle('snapshot.json');
    const recording = api.record.stop();
    const { store, all, http } = api.formatForAI;
    return {
      functions: JSON.parse(JSON.stringify(api, (_, value) => (typeof value === 'function' ? true : value))),
      describe: api.describe(),
      all: api.snapshot(),
      snapshot: api.snapshot('CartStore', query),
      history: api.history('CartStore', 5, query),
      diff: api.diff('CartStore', query),
      why: api.why('CartStore', 'total', query),
      http: api.http(),
      recording,
      markdown: { store: store('CartStore', query), all: all(), http: http(), last: api.formatForAI.recording() },
      saved: JSON.parse(await (await file.getFile()).text()),
    };
  });
}

test('the console API and its snapshot file keep every field of the release', async ({ page, serve }) => {
  const released = await serve('release-apps/angular.ts', { routes, esbuild: withReleasedLibrary() });
  const before = await answers(page, released.url);
  const now = await answers(page, (await serve('release-apps/angular.ts', { routes })).url);

  expect(shapes(before).length).toBeGreaterThan(200);
  expect(lostShapes(before, now)).toEqual([]);
  expect(now.describe.version).toBe(before.describe.version);
  expect(now.diff.changes).toEqual(before.diff.changes);
  expect(now.diff.to).toMatchObject({ state: before.diff.to.state, trigger: before.diff.to.trigger });
  const reason = ({ why }: typeof now) => why[0].text.replace(/\d+ ms/, 'n ms');
  expect(reason(now)).toBe(reason(before));
  expectNoSecret(JSON.stringify(now));

  // Stellar never reads this file: the scripts and agents that do must find in it what they found before.
  expect(lostShapes(stored('snapshot.json'), now.saved)).toEqual([]);
  expect(now.saved.formatVersion).toBe(stored('snapshot.json').formatVersion);
});
