import { Decimal } from 'decimal.js';
import { List, Map as ImmutableMap } from 'immutable';
import { describe, expect, test } from 'vitest';
import { agentOf } from './agent.ts';
import { addToCart, shippingRace, type Story, story } from './story.ts';

/** A reply without its first two lines, the notice and the heading, and without times. */
const linesOf = (text: string) =>
  text
    .split('\n')
    .slice(2)
    .map((line) => line.replace(/^[\d.]+s /, ''));
const told = async (app: Story, args = {}) =>
  linesOf(await agentOf(app).text('events', { interactions: true, ...args }));

function busyApp(clicks: number, changesEach: number) {
  const app = story();
  const rows = app.store('Rows', { n: 0 });
  for (let turn = 0; turn < clicks; turn++) {
    const click = app.click(`Row ${turn}`);
    for (let change = 0; change < changesEach; change++) rows.patch({ n: rows.state.n + 1 }, click);
  }
  return app;
}

describe('interactions', () => {
  test('each has its totals, and each line stands under its cause', async () => {
    expect(await told(addToCart())).toEqual([
      '#3 click "Add": 1 request, 2 changes, 50 ms',
      '  Cart#1 saving: false → true',
      '  request #5: POST /api/cart (201, 84 ms)',
      expect.stringMatching(/^ {4}Cart#1 .*total: 40 → 55.* in addItem \(cart.store.ts:31\)$/),
    ]);
  });

  test('overlapping ones stay apart, and the race counts on the one that lost', async () => {
    expect(await told(shippingRace())).toEqual([
      expect.stringMatching(/click "Europe": 1 request, 1 change, \d+ ms$/),
      expect.stringContaining('to=Europe'),
      expect.stringContaining('"price":6'),
      expect.stringMatching(/click "Antarctica": 1 request, 1 change, 1 finding, \d+ ms$/),
      expect.stringContaining('to=Antarctica'),
      expect.stringContaining('6 → 240'),
    ]);
  });

  test('a poll is one, and a click that led to nothing is none', async () => {
    const app = story();
    for (let turn = 0; turn < 30; turn++) {
      app.send(`GET /prices?turn=${turn}`, { via: 'timer' }).answer({}, turn ? 200 : 503);
      app.click('Nothing');
    }
    expect(await told(app)).toEqual([
      expect.stringMatching(/^timer ×30: 30 requests, 1 failure/),
      expect.stringContaining('GET /prices?turn=29'),
    ]);
  });

  test('bookkeeping is left out, but neither what it sets going nor a doubt about it', async () => {
    const app = story();
    const api = app.store('Api', { subscribers: 0 });
    const routine = (cause?: object) =>
      app.emit({ type: 'trigger', kind: 'action', label: 'api/x', routine: true, cause });
    const counted = routine({ seq: app.click('Open'), inferred: true });
    api.patch({ subscribers: 1 }, counted);
    app.send('GET /posts', counted);
    api.patch({ subscribers: 0 }, routine({ via: 'timer' }));
    expect(await told(app)).toEqual([
      expect.stringMatching(/click "Open": 1 request \(1 pending\), \d+ ms$/),
      '  probably request #5: GET /posts (pending)',
    ]);
  });

  test('type and since narrow them', async () => {
    const app = addToCart();
    const before = app.log.seq;
    app.trigger('error', 'Boom', app.click('Pay'));
    for (const args of [{ type: 'error' }, { since: before }])
      expect(await told(app, args)).toEqual([
        expect.stringContaining('"Pay": 1 error'),
        expect.stringContaining('Boom'),
      ]);
  });

  test.each([100, 300, 2_000, 20_000])('both tools keep to a budget of %i', async (maxChars) => {
    const agent = agentOf(busyApp(60, 40));
    for (const tool of ['events', 'ai_context']) {
      const text = await agent.text(tool, { interactions: true, maxChars });
      expect(text.length).toBeLessThanOrEqual(maxChars);
      if (maxChars >= 2_000) expect(text).toContain('click "Row 59": 40 changes');
    }
  });

  test('the briefing has them on request, and still has the state', async () => {
    const agent = agentOf(busyApp(60, 40));
    expect(await agent.text('ai_context', { interactions: true })).toMatch(/Latest interactions[^]*\{"n":2400\}/);
    expect(await agent.text('ai_context')).not.toContain('Latest interactions');
  });

  test('cursors reach each one once, and an id gives the lines that were left out', async () => {
    const agent = agentOf(busyApp(45, 40));
    const all = (await agent.pages('events', { interactions: true, maxChars: 3_000 })).join('\n');
    expect(all.match(/(?<=click "Row )\d+/g)!.map(Number)).toEqual(Array.from({ length: 45 }, (_, i) => 44 - i));
    const [, id] = /16 more: stellar_events with interactions and id: (\d+)/.exec(all)!;
    const whole = await agent.pages('events', { interactions: true, id, maxChars: 600 });
    expect(new Set(whole.join('\n').match(/n: \d+ →/g)).size).toBe(40);
    await expect(agent.text('events', { interactions: true, id: 1e6 })).rejects.toThrow('Leave id out');
  });
});

describe('what a change was made with', () => {
  const posts = Array.from({ length: 500 }, (_, id) => ({ id, title: `Post number ${id}` }));

  test("a payload is reached from the change's line, by id and then by path", async () => {
    const app = story();
    const store = app.store('Posts', { count: 0 });
    const id = app.trigger('action', 'posts/loaded', app.click(), { posts });
    store.patch({ count: 500 }, id);
    const { text, pages } = agentOf(app);
    expect(await text('history', { name: 'Posts' })).toContain(`← posts/loaded ← click "Go" [payload #${id}: `);
    expect(await text('events', { id, maxChars: 900 })).toContain('posts: (array of 500)');
    expect(await text('events', { id, path: 'posts.499.title' })).toMatch(/Payload:\n"Post number 499"$/);
    const all = await pages('events', { id, path: 'posts', maxChars: 4_000 });
    expect(all.join('\n').match(/^posts\.\d+/gm)).toHaveLength(500);
    await expect(text('events', { id, path: 'post' })).rejects.toThrow('The top level has: posts.');
  });

  test("so are a method's arguments", async () => {
    const app = story();
    const id = app
      .store('Posts', { count: 0 })
      .patch({ count: 1 }, app.click(), { call: { method: 'add', args: [posts] } });
    const { text } = agentOf(app);
    expect(await text('why', { name: 'Posts', path: 'count' })).toContain(`[arguments #${id}: `);
    expect(await text('events', { id, path: '0.499.id' })).toMatch(/Arguments:\n499$/);
  });

  test('an id of another kind gets the next step', async () => {
    const app = addToCart();
    const { text } = agentOf(app);
    expect(await text('events', { id: app.seqs.click })).toContain('It has no payload.');
    await expect(text('events', { id: app.seqs.request })).rejects.toThrow('stellar_http_traffic');
    await expect(text('events', { id: 999 })).rejects.toThrow('No event #999');
  });
});

describe('why, of what is no state itself', () => {
  const places = [{ instance: 'Cart#1', path: ['total'] }];
  const CHAIN = /total: 40 → 55 in addItem \(cart.store.ts:31\) ← POST \/api\/cart \(201, 84 ms\) ← click "Add"/;

  test('a computed is explained by the state that it reads', async () => {
    const reads = ({ computed }: any) => (computed === 'withTax' ? places : null);
    const { text } = agentOf(addToCart(), { page: { reads, computeds: () => ({ withTax: 66 }) } });
    const answer = await text('why', { name: 'Cart', path: 'withTax' });
    expect(answer).toContain('Cart#1 withTax is 66, a computed. It reads:\n- Cart#1 total: 55');
    expect(answer).toMatch(CHAIN);
    expect(answer).not.toContain('saving');
    await expect(text('why', { name: 'Cart', path: 'other' })).rejects.toThrow('has: items, total, saving');
  });

  const asked = (reply: object, tools = ['stellar_ui', 'stellar_behind']) =>
    agentOf(addToCart(), { tools, page: { tool: () => reply } }).text('why', { target: '#sum' });

  test.each([
    [true, 'The link is exact'],
    [false, "The link is only the component's"],
  ])('an element says how sure its link is: exact %s', async (exact, words) => {
    const answer = await asked({ text: JSON.stringify({ element: 'p "55"', component: 'Sum', exact, places }) });
    expect(answer).toContain(`p "55" is rendered by Sum. ${words}`);
    expect(answer).toMatch(CHAIN);
  });

  test.each<[object, string[] | undefined, string]>([
    [{}, [], 'Let agents operate'],
    [{}, ['stellar_ui'], 'too old'],
    [{ text: 'Nothing fits "#sum".', isError: true }, undefined, 'Nothing fits'],
    [{ text: '{"places":7}' }, undefined, 'cannot read'],
  ])('an element that cannot be explained: %j with %j', (reply, tools, words) =>
    expect(asked(reply, tools)).rejects.toThrow(words),
  );
});

describe('wording', () => {
  function changed(before: object, after: object) {
    const app = story();
    app.store('S', before).replace(after, app.click());
    return agentOf(app);
  }
  const TOOLS = [['history'], ['diff'], ['why'], ['ai_context']];

  test.each(TOOLS)('%s shows the end of a long path', async (tool) => {
    const nest = (heart: number) => ({ queries: { [`getPosts(${'long,'.repeat(80)})`]: { reactions: { heart } } } });
    expect(await changed(nest(1), nest(2)).text(tool, { name: 'S' })).toMatch(/queries.*….*reactions\.heart: 1 → 2/);
  });

  test.each(TOOLS)("%s shows libraries' values as their users think of them", async (tool) => {
    const state = (pears: number, price: string) => ({
      stock: ImmutableMap({ apples: 1, pears }),
      sizes: List([1, pears]),
      price: new Decimal(price),
    });
    const text = await changed(state(2, '19.99'), state(3, '25.49')).text(tool, { name: 'S' });
    for (const change of ['stock.pears: 2 → 3', 'sizes.1: 2 → 3', 'price: 19.99 → 25.49'])
      expect(text).toContain(change);
    expect(text).not.toMatch(/_root|_tail/);
  });

  test('an origin shows only where it tells requests apart', async () => {
    const app = story();
    const click = app.click();
    for (const url of ['localhost:4315/posts', 'eu.test/prices', 'us.test/prices'])
      app.send(`GET http://${url}`, click);
    expect((await told(app)).slice(1).map((line) => line.replace(/.*: /, ''))).toEqual([
      'GET /posts (pending)',
      'GET /prices at eu.test (pending)',
      'GET /prices at us.test (pending)',
    ]);
  });

  test.each(['snapshot', 'why'])('%s of a redacted path gives its rule and the config that keeps it', async (tool) => {
    const agent = changed({ users: [] }, { users: [{ name: 'Ada', password: 'made-up-secret' }] });
    const text = await agent.text(tool, { name: 'S', path: 'users.0.password' });
    expect(text).toContain("users.0.password is redacted: its name is a secret's.");
    expect(text).toContain("sanitize: { users: [{ password: 'kept' }] }");
    expect(text).not.toContain('made-up-secret');
    expect(await agent.text(tool, { name: 'S', path: 'users.0.name' })).not.toContain('is redacted');
  });
});
