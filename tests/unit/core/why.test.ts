import { describe, expect, test } from 'vitest';
import { chainText, responseBehind, triggerOf } from '../../../core/queries/chain.ts';
import { why } from '../../../core/queries/why.ts';
import { preview } from '../../../core/queries/text.ts';
import { parsePath } from '../../../core/values/path.ts';
import { addToCart, type Story, story } from './story.ts';

/** The reasons for a path once a store has been through these states, without their causes. */
function reasons(path: string, ...states: any[]) {
  const app = story();
  const store = app.store('S', states[0], { sanitize: states[0].note && { note: 'omitted' } });
  for (const state of states.slice(1)) store.replace(state);
  return why(app.log, store.instance, parsePath(path), { limit: 10 }).map(({ text }) =>
    text.replace(' ← unknown cause', ''),
  );
}

const row = (id: number, qty = 1) => ({ id, qty });

test('a reason has the change, its method and line, and its whole chain', () => {
  const { log, cart } = addToCart();
  const [latest, first] = why(log, cart.instance, ['total']);
  expect(latest!.text).toBe('total: 40 → 55 in addItem (cart.store.ts:31) ← POST /api/cart (201, 84 ms) ← click "Add"');
  expect(latest).toMatchObject({
    snapshotIndex: 2,
    by: 'addItem',
    source: 'src/app/cart.store.ts:31',
    causes: [{ type: 'http' }, { type: 'click' }],
  });
  expect(first!.text).toBe('40 in the initial state');
});

describe('why follows', () => {
  test('changes inside the value, and not those beside it', () => {
    expect(reasons('a', { a: { x: 1 }, b: 1 }, { a: { x: 2 }, b: 2 }, { a: { x: 2 }, b: 3 })).toEqual([
      'a.x: 1 → 2',
      '{"x":1} in the initial state',
    ]);
  });

  test('changes to what holds it', () => {
    expect(
      reasons('user.name', { user: null }, { user: { name: 'Admin' } }, { user: null }, { user: { id: 1 } }),
    ).toEqual(['user.name: removed "Admin"', 'user.name: added "Admin"']);
  });

  test('an item through its moves, back to where it was added', () => {
    const states = [
      [row(1)],
      [row(1), row(2)],
      [row(1, 9), row(2, 5)],
      [row(3), row(1, 9), row(2, 5)],
      [row(2, 6), row(3)],
    ];
    expect(reasons('items.0.qty', ...states.map((items) => ({ items })))).toEqual([
      'items.0.qty: 5 → 6',
      'items.1.qty: 1 → 5',
      'items.1.qty: added 1',
    ]);
  });

  test('the item now at an index, and not the one removed from there', () => {
    expect(reasons('0', [row(1), row(2)], [row(2)])).toEqual(['{"id":2,"qty":1} in the initial state']);
  });

  test('a length, and an index that is gone', () => {
    expect(reasons('length', [row(1)], [row(1, 2)], [])).toEqual(['length: 1 → 0', '1 in the initial state']);
    expect(reasons('0', [row(1)], [])[0]).toBe('0: removed {"id":1,"qty":1}');
  });

  test('a change that is redacted or omitted', () => {
    expect(reasons('secret', { secret: 'a' }, { secret: 'b' })[0]).toMatch(/^secret: "\[redacted]" changed/);
    expect(reasons('', { note: 'a' }, { note: 'b' })[0]).toMatch(/^note: "\[redacted]" changed/);
  });

  test('values that JSON lacks', () => {
    expect(reasons('at', { at: undefined }, { at: new Date(0) })[0]).toBe(
      'at: undefined → Date("1970-01-01T00:00:00.000Z")',
    );
  });

  test('odd keys', () =>
    expect(reasons('["a.b"][""]', { 'a.b': { '': 1 } }, { 'a.b': { '': 2 } })[0]).toBe('["a.b"][""]: 1 → 2'));
});

test.each(['mutated in place', 'time travel'] as const)('the note "%s" shows', (note) => {
  const app = story();
  const store = app.store('S', { n: 1 });
  store.patch({ n: 2 }, undefined, { note });
  expect(why(app.log, store.instance, [])[0]!.text).toContain(`n: 1 → 2 [${note}]`);
});

test('a value older than the log says so', () => {
  const app = story({ limits: { events: 5, bytes: 1e9 } });
  const store = app.store('S', { a: 0, n: 0 });
  for (let n = 0; n < 50; n++) store.patch({ a: 1, n });
  expect(why(app.log, store.instance, ['a']).map(({ text }) => text)).toEqual([
    '1 at the oldest snapshot still held; what came before it is no longer held',
  ]);
});

test.each<[string, (app: Story) => any, string | undefined]>([
  [' ← click "Add"', (app) => app.click('Add'), 'click: "Add"'],
  [' ← [Cart] Added ← unknown cause', (app) => app.trigger('ngrx-event', '[Cart] Added'), '[Cart] Added'],
  [
    ' ← [Cart] Added ← click "Add"',
    (app) => app.trigger('ngrx-event', '[Cart] Added', app.click('Add')),
    '[Cart] Added — click: "Add"',
  ],
  [' ← timer ← input "Search"', (app) => ({ seq: app.trigger('input', 'Search'), via: 'timer' }), 'input: "Search"'],
  [' ← GET /poll (200, 84 ms) ← timer', (app) => app.send('GET /poll', { via: 'timer' }).answer(), 'timer'],
  [' ← GET /x (Failed to fetch, 5 ms) ← unknown cause', (app) => app.send('GET /x').drop(), undefined],
  [' ← probably click', (app) => ({ seq: app.click(''), inferred: true }), 'click'],
  [' ← unknown cause', (app) => void app.click('Unrelated'), undefined],
])('the chain%s', (chain, cause, trigger) => {
  const app = story();
  const store = app.store('S', 0);
  const event = app.log.get(store.replace(1, cause(app)))!;
  expect([chainText(app.log, event), triggerOf(app.log, event)]).toEqual([chain, trigger]);
});

test('a chain says where the log lets go of it, and an endless one is cut', () => {
  const app = story({ limits: { events: 200, bytes: 1e9 } });
  const click = app.click();
  let last = click;
  for (let i = 0; i < 500; i++) last = app.send('GET /next', last).answer();
  const late = app.log.get(app.trigger('action', 'late', click))!;
  const deep = app.log.get(app.trigger('action', 'deep', last))!;
  expect(chainText(app.log, late)).toBe(' ← earlier events');
  expect(chainText(app.log, deep)).toMatch(/^( ← GET \/next \(200, 84 ms\)){24} ← earlier events$/);
  expect(responseBehind(app.log, deep)!.response!.seq).toBe(last);
});

test('a preview is JSON when it fits, and stays short when it does not', () => {
  const value = { 'a key': [1, 'two\n', null, { deep: true }], empty: {} };
  expect(preview(value)).toBe(JSON.stringify(value));
  const deep = Array.from({ length: 90 }).reduce((inner: any) => ({ a: inner, b: inner }), 1) as any;
  for (const big of ['😀'.repeat(1e5), Array(1e5).fill(value), deep]) {
    expect(preview(big).length).toBeLessThan(250);
    expect(preview(big)).not.toMatch(/\p{Cs}/u);
  }
});
