import { expect } from '../../support/test.ts';
import { complaintsOf, eventsOf, expectWhy, liveStores, press, statesOf } from './found.ts';
import { test } from './vite.ts';

test('Fast Refresh keeps state and history, and a store that is made again is a new instance', async ({
  launch,
  vite,
}) => {
  const { url, edit } = await vite('react');
  const page = await (await launch({ host: false })).open(url);
  const complaints = complaintsOf(page);
  await press(page, 'Before 0');
  await expectWhy(page, 'App', 'clicks', /0 → 1 .*App.tsx:8\) ← click/);
  edit('App.tsx', 'Before', 'After');
  await press(page, 'After 1');
  expect(await statesOf(page, 'App')).toEqual([0, 1, 2].map((clicks) => ({ clicks })));

  edit('stores.ts', 'first', 'second');
  await expect(page.getByRole('button')).toHaveAttribute('title', 'second');
  await expect.poll(() => statesOf(page, 'useShelf')).toEqual([{ edition: 'second' }]);
  expect(await statesOf(page, 'Redux')).toEqual([{ edition: 'second' }]);
  expect(await liveStores(page)).toEqual(['App', 'Redux', 'useShelf']);
  expect(complaints).toEqual([]);
});

test("Vue's and Pinia's hot updates keep state and history", async ({ launch, vite }) => {
  const { url, edit } = await vite('vue');
  const page = await (await launch({ host: false })).open(url);
  const complaints = complaintsOf(page);
  await press(page, 'Before 0');
  await expectWhy(page, 'tally', 'clicks', /0 → 1 in add.*stores.ts:8\) ← click/);
  edit('App.vue', 'Before', 'After');
  await press(page, 'After 1');
  edit('stores.ts', 'first', 'second');
  await expect(page.locator('#tally')).toHaveAttribute('title', 'second');
  await press(page, 'After 2');
  expect(await statesOf(page, 'tally')).toEqual([0, 1, 2, 3].map((clicks) => ({ clicks })));
  expect((await eventsOf(page)).findLast(({ type }) => type === 'state').call).toEqual({ method: 'add', args: [1] });
  expect(await liveStores(page)).toEqual(['Basket', 'Stepper', 'tally']);
  expect(complaints).toEqual([]);
});
