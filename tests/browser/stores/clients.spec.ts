import { expect, test } from '../../support/test.ts';
import { entries, listFlat, liveShop, load, routes, travelToStart } from './shop.ts';

/** `token` is what the redacted field holds after a jump: the live value, unless the client keeps its own past. */
const CLIENTS = [
  { name: 'Redux Toolkit', entry: 'redux-toolkit.ts', action: 'shop/load/fulfilled', token: 'second-token' },
  { name: 'Zustand', entry: 'zustand.ts', action: 'shop/loaded', token: 'second-token' },
  {
    name: '@ngrx/store-devtools',
    entry: 'ngrx-store.ts',
    action: '[Shop] Loaded',
    token: 'first-token',
    path: 'shop.item',
  },
  { name: 'ngrx-toolkit', entry: 'ngrx-toolkit-alone.ts', action: 'loaded' },
  { name: 'Jotai', entry: 'jotai.tsx', action: 'Shop - ', token: 'second-token' },
  { name: 'a React Context', entry: 'react-context.tsx', action: 'shop/loaded' },
  { name: 'useStellarState', entry: 'react-state.tsx', token: 'second-token' },
  { name: 'connectStore', entry: 'plain.ts', token: 'second-token' },
];

const literally = (text: string) => text.replace(/[[\]/]/g, '\\$&');

for (const { name, entry, action, token, path = 'item' } of CLIENTS) {
  test(`${name} shows its whole chain to agents and in the panel${token ? ', and time travels' : ''}`, async ({
    stellar,
    serve,
    agent,
  }) => {
    const page = await stellar.open((await serve(`stores/${entry}`, { routes })).url);
    await load(page);
    await agent.sees('Shop');
    const chain = new RegExp(
      `${action ? `${literally(action)}[^←]*← (timer ← )?` : ''}(probably )?GET /api/item \\(200[^←]*← click "Load"`,
    );
    await expect.poll(() => agent.text('stellar_why', { name: 'Shop', path })).toMatch(chain);
    expect(await agent.text('stellar_history', { name: 'Shop' })).not.toMatch(/first-token|second-token/);

    const { panel } = await stellar.openPanel(page, { width: 1200, height: 700 });
    await listFlat(panel);
    await entries(panel).filter({ hasText: 'GET /api/item' }).filter({ hasText: 'token' }).click();
    for (const link of [action ?? 'item', 'GET /api/item (200', 'click "Load"'])
      await expect(panel.getByRole('region', { name: 'Details' })).toContainText(link);
    if (!token) return;

    await travelToStart(panel);
    await expect.poll(() => liveShop(page)).toEqual({ item: 'none', token, seenAt: 0 });
    expect(await agent.text('stellar_why', { name: 'Shop', path })).toMatch(/"lamp" → "none".*time travel/);
    await panel.getByRole('button', { name: 'Return to present' }).click();
    await expect.poll(() => liveShop(page)).toEqual({ item: 'lamp', token: 'second-token', seenAt: 0 });
  });
}

test("an app's sanitizers are honoured, and their stand-ins are never written back", async ({ stellar, serve }) => {
  const head = `<script>devToolsOptions = {
    stateSanitizer: ({ seen, ...state }) => ({ ...state, token: '<<TOKEN>>' }),
    actionSanitizer: (action) => ({ ...action, payload: '<<PAYLOAD>>' }),
  }</script>`;
  const page = await stellar.open((await serve('stores/redux-toolkit.ts', { routes, head })).url);
  await load(page);
  const { state, payloads } = await page.evaluate(() => ({
    state: __stellarDevtools.history('Shop').at(-1).state,
    payloads: window[Symbol.for('stellar.recorder')].log.events
      .filter(({ kind }) => kind === 'action')
      .map(({ payload }) => payload.payload),
  }));
  expect(state).toEqual({ item: 'lamp', token: '<<TOKEN>>' });
  expect(payloads).toEqual(['<<PAYLOAD>>', '<<PAYLOAD>>']);
  await travelToStart((await stellar.openPanel(page, { width: 1200, height: 700 })).panel);
  expect(await liveShop(page)).toEqual({ item: 'none', token: 'second-token', seenAt: 0 });
});

test('a store that does not listen for jumps says so, and the history claims none', async ({ stellar, serve }) => {
  const page = await stellar.open((await serve('stores/react-context.tsx', { routes })).url);
  await load(page);
  const { panel } = await stellar.openPanel(page, { width: 1200, height: 700 });
  await listFlat(panel);
  await entries(panel)
    .filter({ hasText: /initial/i })
    .click();
  await panel.getByRole('button', { name: 'Time travel' }).click();
  await expect(panel.getByText('does not listen for jumps')).toBeVisible();
  expect(await page.evaluate(() => __stellarDevtools.history('Shop').length)).toBe(2);
});
