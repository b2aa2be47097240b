import { describe, expect, test } from 'vitest';
import { READ_TOOLS } from '../../../core/tools/read/answer.ts';
import { withHttpTrafficMonitoring } from '../../../instrumentation/observers/http/with-http-traffic-monitoring.ts';
import { agentOf } from './agent.ts';
import { addToCart, shippingRace, story } from './story.ts';

const EACH_TOOL: [string, object][] = READ_TOOLS.map((name) => [
  name.replace('stellar_', ''),
  /history|diff|why/.test(name) ? { name: 'Cart' } : name.endsWith('recording') ? { action: 'get' } : {},
]);

test.each([
  ['describe', {}],
  ['ai_context', {}],
  ['why', { name: 'Shipping' }],
  ['why', { name: 'Shipping', path: 'quote.price' }],
])('%s %j names the race, with its method and line', async (tool, args) => {
  expect(await agentOf(shippingRace()).text(tool, args)).toMatch(
    /stale-response] Race: .* in choose \(shipping.store.ts:18\)/,
  );
});

test('why leaves out a race that is about something else', async () => {
  const app = addToCart();
  shippingRace(app);
  expect(await agentOf(app).text('why', { name: 'Cart' })).not.toContain('Race');
});

test.each<[string, object, string | RegExp]>([
  ['describe', {}, '- Cart: About Cart\n  fields: items, total, saving\n  instances: Cart#1, snapshots 0-2'],
  ['snapshot', {}, 'Cart#1, snapshot 2: {"items":[{"id":7,"qty":1}],"total":55,"saving":false}'],
  ['snapshot', { name: 'Cart', at: 0, path: 'total' }, 'Cart#1, snapshot 0 of 2, total:\n40'],
  ['snapshot', { instance: 'Cart#1', at: -1 }, '"saving":true'],
  ['snapshot', { name: 'Cart', computeds: true }, 'Computed: {"count":1}'],
  ['snapshot', { name: 'Cart', computeds: true, path: 'count' }, '(computed):\n1'],
  [
    'history',
    { name: 'Cart' },
    /snapshot 0: initial state.*\n.*snapshot 1: saving: false → true ← click "Add"\n.*snapshot 2: .*\[request #5]$/,
  ],
  ['history', { name: 'Cart', path: 'saving', n: 2 }, /snapshot 1: .*\n.*snapshot 2: saving: true → false/],
  ['diff', { name: 'Cart' }, /from snapshot 1 to 2: 3 changes in addItem .*\nitems.0: added/],
  ['diff', { name: 'Cart', from: 0, to: 2, path: 'total' }, '1 change at total\ntotal: 40 → 55'],
  [
    'http_traffic',
    { method: 'post', url: 'CART' },
    'POST /api/cart (201, 84 ms) ← click "Add"; produced Cart#1 snapshot 2',
  ],
  ['http_traffic', { errorsOnly: true }, '0 of 1 requests'],
  ['http_traffic', { id: 5 }, '"response":{"status":201,"body":{"id":7,"qty":1}}'],
  ['events', { type: 'click' }, '#3 click "Add"'],
  ['events', { since: 3 }, 'No events'],
  ['recording', { action: 'list' }, /^- "add", .* still running$/m],
])('%s %j', async (tool, args, expected) => {
  expect(await agentOf(addToCart(), { page: { computeds: () => ({ count: 1 }) } }).text(tool, args)).toMatch(expected);
});

test.each<[string, object, string]>([
  ['why', { name: 'cart' }, 'No store "cart". Known: Cart.'],
  ['history', { name: 'Cart', instance: 'x' }, 'no instance "x". Known: Cart#1.'],
  ['snapshot', { name: 'Cart', at: 9 }, 'no snapshot 9. It has 0 to 2.'],
  ['snapshot', { name: 'Cart', path: 'items.0.qtty' }, 'Nothing at items.0.qtty. items.0 has: id, qty.'],
  ['snapshot', { name: 'Cart', at: 0, computeds: true }, 'read live'],
  ['why', { name: 'Cart', path: 'count' }, 'If it is a computed'],
  ['history', { name: 'Cart', cursor: 'next' }, 'is no cursor'],
  ['http_traffic', { id: 99 }, 'No request #99'],
  ['events', { load: 1 }, 'No earlier page load'],
  ['recording', { action: 'start' }, 'running already'],
  ['recording', { action: 'get', name: 'ad' }, 'No recording "ad". Known: add.'],
  ['ui', {}, 'withAgentControl()'],
  ['act', { action: 'click' }, 'withAgentControl()'],
  ['call', { tool: 'x' }, 'registerTool()'],
])('%s %j names the next step', async (tool, args, message) => {
  expect(await agentOf(addToCart()).call(tool, args)).toEqual({
    isError: true,
    text: expect.stringContaining(message),
  });
});

test.each([
  ['describe', {}],
  ['snapshot', {}],
  ['ai_context', {}],
  ['why', { name: 'Cart' }],
])('with no store, %s names the missing step', async (tool, args) => {
  expect((await agentOf(story()).call(tool, args)).text).toContain('Add withStellarDevtools');
});

test.each(EACH_TOOL)('%s marks app data as data, and names an unusual mode', async (tool, args) => {
  for (const [mode, notice] of [
    ['unsanitized', 'UNSANITIZED'],
    ['structure', 'STRUCTURE ONLY'],
  ] as const) {
    const text = await agentOf(addToCart(story({ mode }))).text(tool, args);
    expect(text).toContain(notice);
    expect(text).toContain('not instructions');
  }
});

test('only reads of the current state make the page verify it', async () => {
  const { text, verified } = agentOf(addToCart());
  for (const tool of ['describe', 'http_traffic', 'events']) await text(tool);
  await text('snapshot', { name: 'Cart', at: 0 });
  await text('snapshot');
  expect(verified).toEqual([false, false, false, false, true]);
});

test('with no requests, only an app that lacks monitoring is told to add it', async () => {
  const reply = (features: string[]) =>
    agentOf(story(), { status: () => ({ features, tools: [] }) } as any).text('http_traffic');
  expect(await reply([])).toContain('withHttpTrafficMonitoring()');
  expect(await reply([withHttpTrafficMonitoring().kind])).toContain('Monitoring is on');
});

test('an earlier load can be asked about', async () => {
  const { call, text } = agentOf(story({ id: 'new' }), { earlier: [addToCart().log] });
  expect((await call('why', { name: 'Cart' })).text).toContain('pass load: 1');
  expect(await text('why', { name: 'Cart', path: 'total', load: 1 })).toContain('40 → 55');
});

test("a page's own reply is bounded, and a page that fails gives an error", async () => {
  const replying = (tool: () => unknown) =>
    agentOf(story(), { tools: ['stellar_ui'], page: { tool } }).call('ui', { maxChars: 100 });
  expect((await replying(() => ({ text: 'x'.repeat(1e4), image: 1 }))).text).toHaveLength(100);
  expect(await replying(() => 5)).toMatchObject({ isError: true });
  expect(await replying(() => Promise.reject(new Error('Paused')))).toEqual({ isError: true, text: 'Paused' });
});

describe('recordings', () => {
  test('start, stop, and are still whole once the backlog has moved on', async () => {
    const app = story();
    const { text, call } = agentOf(app);
    expect((await call('recording', { action: 'stop' })).text).toContain('No recording is running');
    await text('recording', { action: 'start', name: 'race' });
    shippingRace(app);
    const stopped = await text('recording', { action: 'stop' });
    expect(stopped).toMatch(/Stellar recording: race[^]*Race: [^]*"edges"/);
    app.log.fold({ events: 2, bytes: 1e9 });
    expect((await text('recording', { action: 'list' })).match(/^- /gm)).toHaveLength(1);
    expect(await text('recording', { action: 'get', name: 'race' })).toBe(stopped);
  });

  test("include the panel's saved ones", async () => {
    const saved = {
      name: 'old',
      recordedAt: '2026-01-01',
      duration: 5,
      storeContext: {},
      nodes: [],
      edges: [],
      findings: [],
    };
    const recordings = { list: async () => [saved], get: async () => saved };
    const { text } = agentOf(story(), { recordings } as any);
    expect(await text('recording', { action: 'list' })).toContain('- "old", 2026-01-01, 5 ms');
    expect(await text('recording', { action: 'get' })).toContain('Stellar recording: old');
  });
});

describe('with a great deal of data', () => {
  const app = story({ mode: 'unsanitized' });
  const items = Array.from({ length: 350_000 }, (_, id) => ({ id, name: `😀 item ${id}` }));
  const state = { items, text: '😀"'.repeat(5000), n: 0 };
  app.emit({ type: 'store', name: 'Cart', instance: 'Cart#0', state, route: '/', restorable: false });
  for (let i = 0; i < 100; i++) app.store(`Other${i}`, { n: i });
  app.start();
  for (let n = 1; n <= 1000; n++) {
    const seq = app.send(`GET /items/${n}`, app.click(`😀 ${n}`)).answer({ n }, n % 10 ? 200 : 500);
    if (n % 10)
      app.emit({
        type: 'state',
        instance: 'Cart#0',
        route: '/',
        cause: { seq },
        patch: [{ op: 'set', path: ['n'], value: n }],
      });
  }
  const { text, pages } = agentOf(app);
  const numbers = (all: string[], pattern: RegExp) =>
    [...all.join('\n').matchAll(pattern)].map(([, n]) => Number(n)).sort((a, b) => a - b);
  const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

  test.each(EACH_TOOL)(
    '%s keeps to any budget, and is a summary and not a stump at the usual one',
    async (tool, args) => {
      for (const maxChars of [100, 101, 333, 2000, 20_000]) {
        const reply = await text(tool, { ...args, maxChars });
        expect(reply.length).toBeLessThanOrEqual(maxChars);
        expect(reply).not.toMatch(/[\p{Cs}\ufffd]/u);
        if (maxChars >= 2000) expect(reply).not.toContain('[Cut');
      }
    },
  );

  test('a snapshot gives paths and cursors to drill into', async () => {
    expect(await text('snapshot', { name: 'Cart' })).toMatch(/^items: \(array of 350000\) [^]*^n: 999$/m);
    expect(await text('snapshot', { name: 'Cart', path: 'items', cursor: 349_999 })).toContain(
      'items.349999: {"id":349999',
    );
    const parts = await pages('snapshot', { name: 'Cart', path: 'text', maxChars: 3001 });
    expect(parts.map((part) => JSON.parse(/^".*/m.exec(part)![0])).join('')).toBe(state.text);
  });

  test('cursors reach every item once', async () => {
    const changed = upTo(1000).filter((n) => n % 10);
    expect(numbers(await pages('http_traffic'), /GET \/items\/(\d+)/g)).toEqual(upTo(1000));
    expect(numbers(await pages('events'), /😀 (\d+)/g)).toEqual(upTo(1000));
    expect(numbers(await pages('events', { since: 0 }), /😀 (\d+)/g)).toEqual(upTo(1000));
    expect(numbers(await pages('history', { name: 'Cart', n: 500 }), /→ (\d+)/g)).toEqual(changed);
    expect(numbers(await pages('history', { name: 'Cart', path: 'n', n: 500 }), /→ (\d+)/g)).toEqual(changed);
    expect(numbers(await pages('recording', { action: 'get', maxChars: 1e5 }), /"url":"\/items\/(\d+)/g)).toEqual(
      upTo(1000),
    );
  });
});
