import { expect, test as base } from '../../support/test.ts';
import { eventsOf, liveStores, statesOf } from './found.ts';

const test = base.extend({
  page: async ({ page, serve }, use) => {
    await page.goto((await serve('stores/redux-options.ts')).url);
    await use(page);
  },
});

const actionsOf = async (page) =>
  (await eventsOf(page)).filter(({ kind }) => kind === 'action').map(({ label, payload }) => [label, payload]);

test('serialize.replacer applies to states and actions', async ({ page }) => {
  await page.evaluate(() => {
    const replacer = (key, value) =>
      ({ owner: '***', dropped: undefined, ...(!/owner|dropped/.test(key) && { [key]: value }) })[key];
    const store = storeWith({ name: 'Masked', serialize: { replacer } });
    store.dispatch({ type: 'set', to: { rows: [{ owner: 'Hidden Owner', n: 1, dropped: 'Hidden Owner' }] } });
    store.dispatch({ type: 'set', to: { rows: new Map([['a', { owner: 'Hidden Owner' }]]) } });
  });
  expect((await statesOf(page, 'Masked'))![1]).toEqual({ n: 0, rows: [{ owner: '***', n: 1 }] });
  expect((await actionsOf(page))[0]).toEqual(['set', { to: { rows: [{ owner: '***', n: 1 }] } }]);
  expect(JSON.stringify(await eventsOf(page))).not.toContain('Hidden Owner');
});

test("predicate gets the state after the action, and a subscriber's work follows from the action", async ({ page }) => {
  await page.evaluate(() => {
    const store = storeWith({ name: 'Even', predicate: ({ n }) => n % 2 === 0 });
    store.subscribe(() => store.getState().n === 2 && store.dispatch({ type: 'answer', to: { n: 4 } }));
    for (const n of [1, 2]) store.dispatch({ type: `to ${n}`, to: { n } });
  });
  expect((await actionsOf(page)).map(([label]) => label)).toEqual(['to 2', 'answer']);
  expect(await statesOf(page, 'Even')).toEqual([0, 1, 2, 4].map((n) => ({ n })));
  expect(await page.evaluate(() => __stellarDevtools.why('Even', 'n')[0].text)).toMatch(/answer.*←.*to 2/);
});

test('getActionType names an action, and send tells stores apart by instanceId', async ({ page }) => {
  await page.evaluate(() => {
    const extension = window['__REDUX_DEVTOOLS_EXTENSION__'];
    const connection = extension.connect({ name: 'Tagged', getActionType: ({ tag }) => tag });
    connection.init({ n: 0 });
    connection.send({ tag: 'Increment' }, { n: 1 });
    for (const n of [0, 1]) for (const id of ['a', 'b']) extension.send('step', { [id]: n }, {}, id);
  });
  expect((await actionsOf(page))[0]).toEqual(['Increment', undefined]);
  expect(await liveStores(page)).toEqual(['Store', 'Store 2', 'Tagged']);
  expect(await statesOf(page, 'Store 2')).toEqual([{ b: 0 }, { b: 1 }]);
});
