import { expect, test as base } from '../../support/test.ts';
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
  REACT_18,
  statesOf,
} from './found.ts';
import { travelToStart } from './shop.ts';

const SHOP = ['Counter', 'Profile', 'QueryClient', 'ThemeProvider', 'useCart', 'wishStore'];
const line = (comment: string) => lineOf('react-shop.tsx', comment);

const test = base.extend<{ shop: ReturnType<typeof heldApi>; esbuild: object }>({
  esbuild: [{}, { option: true }],
  shop: async ({ page, serve, esbuild }, use) => {
    const api = heldApi();
    const complaints = complaintsOf(page);
    await page.goto((await serve('stores/found/react-shop-with-library.ts', { ...api, esbuild })).url);
    await expect.poll(() => liveStores(page)).toEqual(SHOP);
    await use(api);
    expect(complaints).toEqual([]);
  },
});

test("with the extension alone, an agent gets the app's state and no secret, and the panel can put it back", async ({
  stellar,
  serve,
  agent,
}) => {
  const page = await stellar.open((await serve('stores/found/react-shop.tsx', heldApi())).url);
  await press(page, 'Twice');
  await press(page, 'Add');
  await agent.sees('Counter');
  await expect
    .poll(() => agent.text('stellar_why', { name: 'Counter', path: 'count' }))
    .toContain(`${line('second')}) ← click "Twice"`);
  await expect.poll(() => liveStores(page)).toEqual(SHOP);
  const snapshots = await Promise.all(SHOP.map((name) => agent.text('stellar_snapshot', { name })));
  expect(snapshots.join()).toContain('lamp');
  expect(snapshots.join()).not.toMatch(/cart-secret|key-secret|plain-words/);
  expect(JSON.stringify(await eventsOf(page))).not.toMatch(/cart-secret|key-secret|plain-words/);

  const { panel } = await stellar.openPanel(page, { width: 1200, height: 700 });
  const stores = panel.getByRole('listbox', { name: 'Stores' });
  await stores.getByRole('option', { name: /^Components/ }).click();
  await stores.getByRole('option', { name: /^Counter/ }).click();
  await travelToStart(panel);
  await expect(page.locator('#counter')).toHaveAttribute('title', '0  false false 14 0');
});

for (const [version, esbuild] of Object.entries({ 'React 19': {}, 'React 18': REACT_18 }))
  test.describe(version, () => {
    test.use({ esbuild });

    test("each setter's call is an entry with its own line and cause, under the names in the source", async ({
      page,
      shop,
    }) => {
      await press(page, 'Twice');
      await expectWhy(
        page,
        'Counter',
        'count',
        `^count: 1 → 2 .*${line('second')}\\) ← click "Twice"$`,
        `^count: 0 → 1 .*${line('first')}\\) ← click "Twice"$`,
      );
      await press(page, 'Overtake');
      await expectWhy(
        page,
        'Counter',
        'count',
        `3 → 103 .*${line('transition')}\\) ← click`,
        `2 → 3 .*${line('urgent')}`,
      );
      await press(page, 'Toggle');
      await press(page, 'Step');
      await expectWhy(page, 'Counter', 'steps', /0 → 5 .*← .*stepped.* ← click "Step"$/);

      await press(page, 'Left');
      await press(page, 'Right');
      shop.release('right');
      await expect(page.locator('#counter')).toHaveAttribute('title', /right/);
      shop.release('left');
      await expectWhy(
        page,
        'Counter',
        'answers',
        /\) ← GET \/api\/left .* ← click "Left"$/,
        /right .* ← click "Right"$/,
      );
      expect((await statesOf(page, 'Counter'))!.at(-1)).toEqual({
        count: 103,
        answers: ['right', 'left'],
        open: true,
        pinned: false,
        text: '[redacted]',
        steps: 5,
      });
    });

    test('updaters, reducers and effects run as often as without Stellar', async ({ page, serve, esbuild }) => {
      async function runsIn(entry: string) {
        await page.goto((await serve(`stores/found/${entry}`, { ...heldApi(), esbuild })).url);
        await expect(page.locator('#profile')).toContainText('count');
        for (const name of ['Twice', 'Step', 'Twice', 'Step']) await press(page, name);
        return page.evaluate('runs');
      }
      expect(await runsIn('react-shop-with-library.ts')).toEqual(await runsIn('react-shop.tsx'));
    });

    test("a provider is shared, a row is recorded when it changes, and a library's state never", async ({
      page,
      shop,
    }) => {
      void shop;
      await page.getByRole('combobox').click();
      await page.getByRole('option').click();
      await page.locator('#row-150').click();
      await press(page, 'Theme light');
      await expectWhy(page, 'Row', 'starred', /false → true .*← click/);
      await expectWhy(page, 'ThemeProvider', 'theme', /"light" → "dark" .*← click "Theme light"$/);
      const listed = (await eventsOf(page)).filter(({ type }) => type === 'store');
      expect(listed.map(({ name }) => name).sort()).toEqual([...SHOP, 'Row'].sort());
      expect(listed.flatMap(({ name, scope }) => (scope ? name : [])).sort()).toEqual(['Counter', 'Profile', 'Row']);

      await page.evaluate('reactRoot.unmount()');
      expect(await liveStores(page)).toEqual(['useCart', 'wishStore']);
    });

    test('Zustand stores need no middleware, and a write before the first render counts', async ({ page, shop }) => {
      void shop;
      await press(page, 'Add');
      await press(page, 'Wish');
      await expectWhy(
        page,
        'useCart',
        'items',
        `"lamp".* in addItem .*${line('zustand')}\\) ← click "Add"$`,
        '"early"',
      );
      await expectWhy(page, 'wishStore', 'wishes', /0 → 1 .*← click "Wish"$/);
      expect((await statesOf(page, 'useCart'))![0]).toEqual({ items: [], accessToken: '[redacted]' });
    });

    test('queries read by their keys, and a mutation that waited its turn belongs to its own click', async ({
      page,
      shop,
    }) => {
      await press(page, 'Save left');
      await press(page, 'Save queued');
      shop.release('left');
      await expectWhy(
        page,
        'QueryClient',
        'mutations.save.1.status',
        /"success".* ← GET \/api\/queued [^←]*← click "Save queued"$/,
      );
      const { queries, mutations } = (await statesOf(page, 'QueryClient'))!.at(-1);
      expect(queries).toEqual({
        'todos/7({"done":false})': expect.objectContaining({ status: 'success' }),
        'rates({"apiKey"…})': expect.anything(),
      });
      expect(mutations.save).toMatchObject([{ variables: 'left' }, { variables: 'queued' }]);
    });

    test("the request of StrictMode's second run of an effect is marked as that", async ({ page, shop }) => {
      void shop;
      await expectWhy(page, 'Profile', 'user', /← GET \/api\/user/);
      const requests = (await eventsOf(page)).filter(({ type, url }) => type === 'request' && url.endsWith('/user'));
      expect(requests.map(({ rerun }) => rerun)).toEqual([undefined, true]);
    });

    test('an element leads to the state that its component holds or reads', async ({ page, shop }) => {
      void shop;
      await expect(page.locator('#todos')).toHaveAttribute('title', /count/);
      expect(await behind(page, '#row-3')).toEqual({ component: 'Row', exact: false, places: ['Row#1 starred'] });
      expect(await behind(page, '#theme')).toMatchObject({
        component: 'ThemeButton',
        places: ['ThemeProvider#1 theme'],
      });
      expect((await behind(page, '#cart')).places).toEqual(['useCart#1 items', 'wishStore#1 wishes']);
      expect((await behind(page, '#todos')).places).toEqual([expect.stringMatching(/^QueryClient#1 queries.todos\/7/)]);
    });

    test("a store that the app declares is recorded once, by the app's rules", async ({ page, serve, esbuild }) => {
      await page.goto((await serve('stores/found/react-declared.tsx', { esbuild })).url);
      await press(page, 'Change');
      await press(page, 'Tally none');
      await expect.poll(async () => (await statesOf(page, 'Tally'))?.at(-1)).toEqual({ note: 'counted' });
      const events = await eventsOf(page);
      expect(events.flatMap(({ type, name }) => (type === 'store' ? name : [])).sort()).toEqual(
        'Connected Declared Monitored Shared Tally Toolkit Total localStorage'.split(' '),
      );
      expect(JSON.stringify(events)).not.toContain('Hidden Owner');
    });
  });

for (const order of ['first', 'second']) {
  test(`React's DevTools work beside Stellar when they load ${order}`, async ({ page, serve }) => {
    // They tell hooks by their functions' names, which bundling them with React would change.
    const options = { ...heldApi(), esbuild: { keepNames: true } };
    await page.goto((await serve(`stores/found/react-devtools-${order}.ts`, options)).url);
    await press(page, 'Twice');
    await expectWhy(page, 'Counter', 'count', /1 → 2 .*← click "Twice"$/);
    await expect.poll(() => page.evaluate('heard')).toContain('operations');
    const hooks = await page.locator('#profile').evaluate((element) => {
      const [devtools] = window['__REACT_DEVTOOLS_GLOBAL_HOOK__'].rendererInterfaces.values();
      const answer = devtools.inspectElement(1, devtools.getElementIDForHostInstance(element), null, true);
      return answer.value?.hooks.data.map(({ name }) => name) ?? answer;
    });
    expect(hooks).toEqual(['State', 'Effect']);
  });
}

test('5,000 rows that all change neither bury nor evict the cart, and any of them can still say why', async ({
  stellar,
  serve,
  agent,
}) => {
  const page = await stellar.open((await serve('stores/found/react-rows.tsx')).url);
  for (const name of ['Add', 'All 0', 'All 1']) await press(page, name);
  await expect(page.locator('#row-4999')).toHaveText('2');
  await agent.sees('useCart');
  expect(await agent.text('stellar_why', { name: 'useCart', path: 'items' })).toContain('← click "Add"');
  expect((await agent.text('stellar_describe', {})).length).toBeLessThan(2_000);
  expect((await eventsOf(page)).length).toBeLessThan(50);

  await expect.poll(async () => (await behind(page, '#row-4321')).places).toContain('Row#1 seen');
  await expectWhy(page, 'Row', 'seen', /0 → 2 .*← click "All 1"$/);
});

test('an unknown version is left alone, and said to be one', async ({ stellar, serve, agent }) => {
  const page = await stellar.open(
    (
      await serve('stores/found/react-shop.tsx', {
        ...heldApi(),
        esbuild: altered('react-20', /(?<=reconcilerVersion: ")19/, '20'),
      })
    ).url,
  );
  await press(page, 'Twice');
  expect(await page.evaluate(`'__stellarDevtools' in window`)).toBe(false);
  await expect.poll(async () => (await agent.call('stellar_describe', {})).text).toContain('does not know React 20');
});

for (const [part, loss, stays] of [
  ['getCurrentFiber', "Components' state is not recorded", ['QueryClient', 'useCart']],
  ['pendingUpdatersLaneMap', 'What an effect does may have no cause', SHOP],
] as const) {
  test(`a React with no ${part} costs a feature and one warning`, async ({ page, serve }) => {
    const complaints = complaintsOf(page);
    const esbuild = altered(part, new RegExp(`(?<=\\.)${part}\\b`, 'g'), 'renamed');
    await page.goto((await serve('stores/found/react-shop-with-library.ts', { ...heldApi(), esbuild })).url);
    for (const name of ['Twice', 'Add']) await press(page, name);
    await expectWhy(page, 'useCart', 'items', /← click "Add"$/);
    await expect(page.locator('#counter')).toHaveAttribute('title', /^2 /);
    await expect.poll(() => liveStores(page)).toEqual(stays);
    expect(complaints).toEqual([expect.stringContaining(loss)]);
  });
}

test('a production build is left alone, and said to be one', async ({ stellar, serve }) => {
  const options = { ...heldApi(), head: KEEP_DETECTIONS, esbuild: PRODUCTION };
  const page = await stellar.open((await serve('stores/found/react-shop.tsx', options)).url);
  await press(page, 'Twice');
  expect(await page.evaluate('detected')).toMatchObject([{ name: 'React', verdict: 'production' }]);
  expect(await page.evaluate(`['__stellarDevtools' in window, 'getInitialState' in Function]`)).toEqual([false, false]);
});

test('a library that is imported after React says what to do', async ({ page, serve }) => {
  const complaints = complaintsOf(page);
  await page.goto((await serve('stores/found/react-too-late.ts', heldApi())).url);
  await expect.poll(() => complaints).toEqual([expect.stringContaining('first import')]);
});
