import { expect, test } from '../../support/test.ts';
import { eventsOf, expectWhy, lineOf, liveStores, press, statesOf } from './found.ts';

const line = (comment: string) => lineOf('storage.ts', comment);

test('storage is a store from its first item on, however it is written', async ({ page, serve }) => {
  await page.goto((await serve('stores/found/storage.ts')).url);
  expect(await liveStores(page)).toEqual([]);
  for (const name of ['Set', 'Assign', 'Delete', 'Session']) await press(page, name);
  await expectWhy(page, 'localStorage', 'cart.items', `lamp.*${line('set')}\\) ← click "Set"$`);
  await expectWhy(page, 'localStorage', 'theme', /← click "Delete"$/, `dark.*${line('assign')}\\) ← click "Assign"$`);
  expect(await statesOf(page, 'sessionStorage')).toEqual([{}, { step: 2 }]);
  await press(page, 'Clear');
  expect((await statesOf(page, 'localStorage'))!.at(-1)).toEqual({});
  expect(JSON.stringify(await eventsOf(page))).not.toContain('kept-secret');
  expect(
    await page.evaluate(`new StorageEvent('storage', { storageArea: localStorage }).storageArea === localStorage`),
  ).toBe(true);
});

test("another tab's write, or one through a kept reference, is not put down to a click", async ({ page, serve }) => {
  const { url } = await serve('stores/found/storage.ts');
  await page.goto(url);
  const other = await page.context().newPage();
  await other.goto(url);
  await press(other, 'Assign');
  await expectWhy(page, 'localStorage', 'theme', /^(?!.*click).*dark/);

  await page.evaluate('void (kept = localStorage)');
  await page.evaluate('kept.size = "large"');
  await press(page, 'Assign');
  await expectWhy(page, 'localStorage', 'size', /^(?!.*click).*large/);
});
