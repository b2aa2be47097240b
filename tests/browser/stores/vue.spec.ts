import { expect, test } from '../../support/test.ts';
import { altered } from './altered.ts';
import {
  behind,
  complaintsOf,
  eventsOf,
  expectWhy,
  heldApi,
  KEEP_DETECTIONS,
  lineOf,
  liveStores,
  press,
  PRODUCTION,
  statesOf,
  VUE_FLAGS,
} from './found.ts';

const line = (comment: string) => lineOf('vue-shop.ts', comment);

test("with the extension alone, an agent gets Pinia's stores and no secret", async ({ stellar, serve, agent }) => {
  const page = await stellar.open((await serve('stores/found/vue-shop.ts')).url);
  await press(page, 'Add');
  await press(page, 'Secure');
  await agent.sees('cart');
  await expect
    .poll(() => agent.text('stellar_why', { name: 'cart', path: 'items' }))
    .toContain(`${line('add')}) ← click "Add"`);
  expect(await agent.text('stellar_history', { name: 'user' })).toContain('"nobody" → "guest"');
  expect(JSON.stringify(await eventsOf(page))).not.toMatch(/cart-secret|plain-words/);
});

test('a $patch or a statement is one entry, with its line, arguments and cause', async ({ page, serve }) => {
  const api = heldApi();
  const complaints = complaintsOf(page);
  await page.goto((await serve('stores/found/vue-shop-with-library.ts', { ...api, esbuild: VUE_FLAGS })).url);
  for (const name of ['Add', 'Left', 'Patch', 'Direct', 'Rename']) await press(page, name);
  api.release('left');
  await expectWhy(page, 'cart', 'note', ` in load.*${line('loaded')}\\) ← GET /api/left [^←]*← click "Left"$`);
  await expectWhy(page, 'cart', 'items.0.price', `20 → 21 .*${line('direct')}\\) ← click "Direct"$`);
  await expectWhy(page, 'user', 'profile.name', /"guest" → "Ada" in rename.* ← click "Rename"$/);

  const changes = (await eventsOf(page)).filter(({ type, instance }) => type === 'state' && instance === 'cart#1');
  expect(changes.map(({ patch, call }) => [patch.map(({ path }) => path[0]).join(), call])).toEqual([
    ['items', { method: 'add', args: ['lamp', 20] }],
    ['tags', { method: 'add', args: ['lamp', 20] }],
    ['status', { method: 'load', args: ['left'] }],
    ['status,note', undefined],
    ['items', undefined],
    ['status', { method: 'load', args: ['left'] }],
    ['note', { method: 'load', args: ['left'] }],
  ]);
  expect((await statesOf(page, 'cart'))![1].items).toEqual([{ name: 'lamp', price: 20 }]);

  await page.evaluate('useUser().$dispose()');
  expect(await liveStores(page)).toEqual(['cart']);
  expect(complaints).toEqual([]);
});

test('a getter and an element lead to the state that they read', async ({ page, serve }) => {
  await page.goto((await serve('stores/found/vue-shop-with-library.ts')).url);
  await press(page, 'Add');
  const reads = (instance: string, computed: string) =>
    page.evaluate((params) => window[Symbol.for('stellar.recorder')].methods.reads(params), { instance, computed });
  expect(await reads('cart#1', 'total')).toEqual([{ instance: 'cart#1', path: ['items'] }]);
  expect(await reads('user#1', 'greeting')).toEqual([
    { instance: 'cart#1', path: ['status'] },
    { instance: 'user#1', path: ['profile', 'name'] },
  ]);
  expect(await behind(page, '#name')).toEqual({ component: 'Name', exact: true, places: ['user#1 profile.name'] });
  expect(await behind(page, '#total')).toEqual({ component: 'App', exact: false, places: ['cart#1 items'] });
});

for (const order of ['first', 'second']) {
  test(`Vue's DevTools work beside Stellar when they load ${order}`, async ({ page, serve }) => {
    await page.goto((await serve(`stores/found/vue-devtools-${order}.ts`)).url);
    await press(page, 'Add');
    await expectWhy(page, 'cart', 'items', /← click "Add"$/);
    expect(await page.evaluate('vueApps()')).toBe(1);
  });
}

test('an unknown version is left alone, and said to be one', async ({ stellar, serve, agent }) => {
  const esbuild = altered('vue-4', /(?<=const version = ")3/, '4');
  const page = await stellar.open((await serve('stores/found/vue-shop.ts', { esbuild })).url);
  await press(page, 'Add');
  expect(await liveStores(page)).toEqual([]);
  await expect.poll(async () => (await agent.call('stellar_describe', {})).text).toContain('does not know Vue 4');
});

test('a Vue whose effects are not as known costs the stores and one warning', async ({ page, serve }) => {
  const complaints = complaintsOf(page);
  const esbuild = { ...VUE_FLAGS, ...altered('no-scheduler', /(?<=(this|effect)\.)scheduler\b/g, 'renamed') };
  await page.goto((await serve('stores/found/vue-shop-with-library.ts', { esbuild })).url);
  await press(page, 'Add');
  await expect(page.locator('#total')).toContainText('20');
  expect(await liveStores(page)).toEqual([]);
  expect(complaints).toEqual([expect.stringContaining("Pinia's stores are not recorded")]);
});

test('a production build is left alone, and said to be one', async ({ page, serve }) => {
  const options = { head: KEEP_DETECTIONS, esbuild: PRODUCTION };
  await page.goto((await serve('stores/found/vue-shop-with-library.ts', options)).url);
  await press(page, 'Add');
  expect(await page.evaluate('detected')).toMatchObject([{ name: 'Vue', verdict: 'production' }]);
  expect(await liveStores(page)).toEqual([]);
});
