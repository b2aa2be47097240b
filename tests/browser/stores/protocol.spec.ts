import { expect, test } from '../../support/test.ts';
import { load, routes } from './shop.ts';

const counts = (page) =>
  page.evaluate(() =>
    Object.fromEntries(
      __stellarDevtools
        .describe()
        .stores.filter(({ destroyedAt }) => destroyedAt === null)
        .map(({ name, snapshotCount }) => [name, snapshotCount]),
    ),
  );

/** Sets the globals in the way that the Redux DevTools extension does, and notes what reaches it. */
const OTHER_MONITOR = `
  window.heard = [];
  const enhancer = () => (createStore) => (reducer, state) => createStore((now, action) => (heard.push(action.type), reducer(now, action)), state);
  window.__REDUX_DEVTOOLS_EXTENSION__ = enhancer;
  window.__REDUX_DEVTOOLS_EXTENSION__.connect = () => ({
    init: () => heard.push('init'),
    send: (action) => heard.push(action.type),
    subscribe(listener) { window.tellClient = listener; return () => {}; },
  });
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ = () => (...all) => (createStore) => [...all, enhancer()].reduceRight((create, next) => next(create), createStore);
`;

test('until a store connects, the extension starts no recorder', async ({ stellar, serve }) => {
  const page = await stellar.open((await serve('stores/page.ts')).url);
  const look = () =>
    page.evaluate(() => ({
      provided: '__REDUX_DEVTOOLS_EXTENSION__' in window,
      // A wrapper is a proxy, whose text has no name.
      wrapped: [history.pushState, history.replaceState].flatMap((f) => (String(f).includes(f.name) ? [] : f.name)),
      api: '__stellarDevtools' in window,
    }));
  expect(await look()).toEqual({ provided: true, wrapped: [], api: false });
  await page.evaluate('__REDUX_DEVTOOLS_EXTENSION__.connect().init({})');
  expect(await look()).toEqual({ provided: true, wrapped: ['pushState', 'replaceState'], api: true });
});

test("import 'stellar-devtools/redux' does the same with no extension", async ({ page, serve }) => {
  await page.goto((await serve('stores/zustand-without-extension.ts', { routes })).url);
  await load(page);
  expect(await page.evaluate(() => __stellarDevtools.why('Shop', 'item')[0].text)).toMatch(
    /shop\/loaded.*← GET \/api\/item.*← click "Load"/,
  );
});

test('another monitor that loads after the extension hears a Redux store too', async ({ stellar, serve }) => {
  const page = await stellar.open(
    (await serve('stores/redux-toolkit.ts', { routes, head: `<script>${OTHER_MONITOR}</script>` })).url,
  );
  await load(page);
  expect(await page.evaluate('heard.slice(1)')).toEqual(['shop/load/pending', 'shop/load/fulfilled']);
  expect(await counts(page)).toEqual({ Shop: 2 });
});

for (const [order, entry] of [
  ['before', 'zustand-without-extension.ts'],
  ['after', 'zustand.ts'],
]) {
  test(`another monitor that loads ${order} Stellar hears a connection, and can still jump`, async ({
    page: plain,
    launch,
    serve,
  }) => {
    const { url } = await serve(`stores/${entry}`, { routes, head: `<script>${OTHER_MONITOR}</script>` });
    const page = order === 'before' ? plain : await (await launch()).open('about:blank');
    await page.goto(url);
    await load(page);
    expect(await page.evaluate('heard')).toEqual(['init', 'shop/loaded']);
    expect(await counts(page)).toEqual({ Shop: 2 });
    await page.evaluate(
      `tellClient({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION' }, state: '{"item":"jumped"}' })`,
    );
    expect(await page.evaluate(() => live().item)).toBe('jumped');
  });
}

test("with the app's library too, there is one recorder, under the app's rules, and no entry twice", async ({
  stellar,
  serve,
  agent,
}) => {
  const page = await stellar.open((await serve('stores/redux-with-library.ts', { routes })).url);
  await load(page);
  expect(await counts(page)).toEqual({ ShopStore: 2 });
  expect(await page.evaluate(() => __stellarDevtools.http().length)).toBe(1);
  await agent.sees('ShopStore');
  expect(await agent.text('stellar_why', { name: 'ShopStore', path: 'item' })).toMatch(
    /\[redacted\].*shop\/load\/fulfilled.*← GET \/api\/item.*← click "Load"/,
  );
});

test('a Signal Store with both withDevtools and withStellarDevtools is recorded once', async ({ stellar, serve }) => {
  const page = await stellar.open((await serve('stores/ngrx-toolkit-with-library.ts', { routes })).url);
  await load(page);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  expect(await counts(page)).toEqual({ ShopStore: 2, Other: 1 });
});

test('an unknown message, action shape or option is ignored with one warning', async ({ stellar, serve }) => {
  const page = await stellar.open((await serve('stores/page.ts')).url);
  const { warnings, states } = await page.evaluate(() => {
    const warnings: string[] = [];
    console.warn = (text) => warnings.push(text);
    const extension = (window as any).__REDUX_DEVTOOLS_EXTENSION__;
    extension.connect({ colour: 'red' });
    const connection = extension.connect({ name: 'Odd', colour: 'blue' });
    connection.init({ n: 0 });
    for (const n of [1, 2]) {
      connection.send({ kind: 'no type' }, { n });
      connection.send(null, 'not a lifted state');
    }
    return { warnings, states: __stellarDevtools.history('Odd').map(({ state }) => state.n) };
  });
  expect(warnings).toEqual([
    expect.stringContaining('option: colour'),
    expect.stringContaining('an action'),
    expect.stringContaining('message'),
  ]);
  expect(states).toEqual([0, 1, 2]);
});

test('useStellarState is one instance in StrictMode, and ends with its component', async ({ page, serve }) => {
  await page.goto((await serve('stores/react-state.tsx', { routes })).url);
  await load(page);
  const instances = () => page.evaluate(() => __stellarDevtools.describe().stores[0].instances);
  expect(await instances()).toMatchObject([{ snapshotCount: 2, destroyedAt: null }]);
  await page.evaluate('reactRoot.unmount()');
  expect(await instances()).toMatchObject([{ destroyedAt: expect.any(Number) }]);
});

test("a React update from a worker's message is not put down to the response before it", async ({ page, serve }) => {
  await page.goto((await serve('stores/react-state.tsx', { routes })).url);
  await load(page);
  await page.evaluate(() => {
    const worker = new Worker(URL.createObjectURL(new Blob(['postMessage(null)'])));
    worker.onmessage = () => (window as any).setShop({ ...live(), item: 'from worker' });
  });
  await page.waitForFunction(() => live().item === 'from worker');
  expect(await page.evaluate(() => __stellarDevtools.why('Shop', 'item')[0].text)).not.toMatch(/GET|click/);
});

test('connectStore ends with its disconnect function', async ({ page, serve }) => {
  await page.goto((await serve('stores/plain.ts', { routes })).url);
  await page.evaluate('disconnect()');
  await load(page);
  expect(await page.evaluate(`[listeners.size, __stellarDevtools.history('Shop').length]`)).toEqual([0, 1]);
});
