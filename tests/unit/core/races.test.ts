import { describe, expect, test } from 'vitest';
import { findingsIn } from '../../../core/findings/find.ts';
import { shippingRace, story } from './story.ts';

interface Crossing {
  initial: object;
  /** The requests in the order sent, each with its response's body. They are answered last first. */
  calls: [line: string, body: any, status?: number][];
  /** What the app writes for the nth request as it sends it, and when its response comes. */
  sent?(state: any, n: number): object;
  answered(state: any, body: any, n: number): object;
  oneClick?: boolean;
  oneBurst?: boolean;
  structure?: boolean;
  inOrder?: boolean;
}

function races({ initial, calls, sent, answered, oneClick, oneBurst, structure, inOrder }: Crossing) {
  const app = story({ mode: structure ? 'structure' : 'sanitized' });
  const store = app.store('Store', initial);
  const first = oneBurst ? app.trigger('input', 'Search') : app.click();
  const requests = calls.map(([line], n) => {
    const click = oneClick || oneBurst ? first : app.click();
    if (sent) store.patch(sent(store.state, n), click);
    return app.send(line, click, line.startsWith('GET') ? undefined : { n });
  });
  for (const n of inOrder ? calls.keys() : [...calls.keys()].reverse()) {
    const [, body, status] = calls[n]!;
    store.patch(answered(store.state, structuredClone(body), n), requests[n]!.answer(body, status));
  }
  return findingsIn(app.log).filter(({ kind }) => kind === 'stale-response');
}

const rows = (...ids: number[]) => ids.map((id) => ({ id, name: `Row ${id}` }));
const search = (older: any, newer: any): Crossing['calls'] => [
  ['GET /search?q=a', older],
  ['GET /search?q=ab', newer],
];
const saves = (...bodies: any[]): Crossing['calls'] => bodies.map((body) => ['POST /save', body]);
const assign = (_: unknown, results: unknown) => ({ results });

const REAL: Record<string, Crossing> = {
  'other results replace the newer ones': {
    initial: { results: [] },
    calls: search(rows(1, 2), rows(3)),
    answered: assign,
  },
  'the stale results include the newer ones': {
    initial: { results: [] },
    calls: search(rows(1, 2, 3), rows(2)),
    answered: assign,
  },
  'one click sends both': {
    initial: { results: [] },
    calls: search(rows(1, 2), rows(2)),
    answered: assign,
    oneClick: true,
  },
  'the newer search found nothing, and so changed nothing': {
    initial: { results: [] },
    calls: search(rows(1), []),
    answered: assign,
  },
  'one burst of typing sends both, and the newer finds nothing': {
    initial: { results: [] },
    calls: search(rows(1), []),
    answered: assign,
    oneBurst: true,
  },
  'the stale price happens to be twice the newer one': {
    initial: { price: 0 },
    calls: search({ price: 10 }, { price: 5 }),
    answered: (_, body) => body,
  },
  'the stale search found nothing': { initial: { results: [] }, calls: search([], rows(1)), answered: assign },
  'the newer results were on show already': {
    initial: { results: rows(1) },
    calls: search(rows(2), rows(1)),
    answered: assign,
  },
  'results start as null': { initial: { results: null }, calls: search(rows(1), rows(2)), answered: assign },
  'results are strings': { initial: { results: [] }, calls: search(['apple'], ['abbey']), answered: assign },
  'results have no ids': { initial: { results: [] }, calls: search([{ sku: 'x' }], [{ sku: 'y' }]), answered: assign },
  'results are mapped out of all recognition': {
    initial: { results: [] },
    calls: search(rows(1, 2), rows(3)),
    answered: (_, body) => ({ results: body.map(({ id }: any) => ({ key: `k${id}` })) }),
  },
  'results are entities': {
    initial: { ids: [], entityMap: {} },
    calls: search({ items: rows(1, 2) }, { items: rows(2) }),
    answered: (_, { items }) => ({
      ids: items.map((row: any) => row.id),
      entityMap: Object.fromEntries(items.map((row: any) => [row.id, row])),
    }),
  },
  'only structure is recorded': {
    initial: { results: [] },
    calls: search(rows(1, 2), rows(3)),
    answered: assign,
    structure: true,
  },
  'a detail view, by path': {
    initial: { results: null },
    calls: [
      ['GET /users/1', { id: 1, name: 'First', tags: ['a'] }],
      ['GET /users/2', { id: 2, name: 'Second', tags: ['b'] }],
    ],
    answered: assign,
  },
  'a number under another name': {
    initial: { cost: 0 },
    calls: search({ price: 9 }, { price: 5 }),
    answered: (_, { price }) => ({ cost: price }),
  },
  'a plain text body': { initial: { results: '' }, calls: search('slow', 'fast'), answered: assign },
  'text made without the body': {
    initial: { title: '' },
    calls: search(undefined, undefined),
    answered: (_, __, n) => ({ title: ['slow', 'fast'][n] }),
  },
  'text that differs only in a digit': {
    initial: { results: '' },
    calls: search(undefined, undefined),
    answered: (_, __, n) => ({ results: `result-${n + 1}` }),
  },
  'a number made without the body': {
    initial: { price: 0 },
    calls: search(undefined, undefined),
    answered: (_, __, n) => ({ price: [6, 240][n] }),
  },
  'a price in cents': {
    initial: { price: 0 },
    calls: search({ dollars: 6 }, { dollars: 240 }),
    answered: (_, { dollars }) => ({ price: dollars * 100 }),
  },
  'an older failure wipes newer results': {
    initial: { results: [] },
    calls: [
      ['GET /search?q=a', { message: 'down' }, 500],
      ['GET /search?q=ab', rows(1)],
    ],
    answered: (_, body, n) => ({ results: n ? body : [] }),
  },
  'each save returns the whole cart': {
    initial: { items: [], total: 0 },
    calls: saves({ items: rows(1), total: 10 }, { items: rows(1, 2), total: 25 }),
    answered: (_, cart) => cart,
  },
  'a quote by POST': { initial: { results: null }, calls: saves({ price: 9 }, { price: 5 }), answered: assign },
  'autosave puts back older text': {
    initial: { text: '' },
    calls: [
      ['PUT /doc/1', { text: 'He' }],
      ['PUT /doc/1', { text: 'Hello' }],
    ],
    sent: (_, n) => ({ text: ['He', 'Hello'][n] }),
    answered: (_, doc) => doc,
  },
  'a slow list drops a row that was added since': {
    initial: { todos: rows(1) },
    calls: [
      ['GET /todos', rows(1)],
      ['POST /todos', rows(2)[0]],
    ],
    answered: ({ todos }, body, n) => ({ todos: n ? [...todos, body] : body }),
  },
  'a slow list brings back a deleted row': {
    initial: { todos: rows(1, 2) },
    calls: [
      ['GET /todos', rows(1, 2)],
      ['DELETE /todos/2', undefined, 204],
    ],
    answered: (_, body, n) => ({ todos: n ? rows(1) : body }),
  },
  'a slow list undoes an edit': {
    initial: { todos: [{ id: 1, done: false }] },
    calls: [
      ['GET /todos', [{ id: 1, done: false }]],
      ['PATCH /todos/1', { id: 1, done: true }],
    ],
    answered: (_, body, n) => ({ todos: n ? [body] : body }),
  },
  'the same rows in an older order': {
    initial: { results: rows(1, 2, 3) },
    calls: [
      ['GET /rows?sort=price', rows(3, 1, 2)],
      ['GET /rows?sort=name', rows(2, 3, 1)],
    ],
    answered: assign,
  },
};

const saved = saves({ id: 1, qty: 2 }, { id: 2, qty: 1 }, { id: 3, qty: 1 });
const queue = ({ outbox }: any, n: number) => ({ outbox: [...outbox, { id: n + 1, status: 'sending' }] });
const deliver = ({ outbox, lines }: any, line: any) => ({
  outbox: outbox.filter(({ id }: any) => id !== line.id),
  lines: [...lines, line],
});
const users: Crossing['calls'] = [1, 2, 3].map((id) => [`GET /users/${id}`, { id, name: `User ${id}` }]);

const HEALTHY: Record<string, Crossing> = {
  'answers come in order': { ...REAL['other results replace the newer ones']!, inOrder: true },
  'the app ignores the stale answer': {
    initial: { results: [] },
    calls: search(rows(1), rows(2)),
    answered: (_, results, n) => (n ? { results } : {}),
  },
  'an outbox moves each row': { initial: { outbox: [], lines: [] }, calls: saved, sent: queue, answered: deliver },
  'an outbox, with only structure recorded': {
    initial: { outbox: [], lines: [] },
    calls: saved,
    sent: queue,
    answered: deliver,
    structure: true,
  },
  'an outbox notes what it saved last': {
    initial: { outbox: [], lines: [], lastSaved: null },
    calls: saves({ id: 1, name: 'Lamp' }, { id: 2, name: 'Globe' }),
    sent: queue,
    answered: (state, line) => ({ ...deliver(state, line), lastSaved: line.name }),
  },
  'an outbox marks each row': {
    initial: { outbox: [] },
    calls: saves({ status: 'sent' }, { status: 'queued' }, { status: 'sent' }),
    sent: queue,
    answered: ({ outbox }, body, n) => ({ outbox: outbox.with(n, { ...outbox[n], ...body }) }),
  },
  'an outbox swaps temporary ids': {
    initial: { lines: [] },
    calls: saved,
    sent: ({ lines }, n) => ({ lines: [...lines, { id: `new-${n}` }] }),
    answered: ({ lines }, line, n) => ({ lines: lines.with(n, line) }),
  },
  'an outbox of bare ids': {
    initial: { pending: [] },
    calls: saved,
    sent: ({ pending }, n) => ({ pending: [...pending, n + 1] }),
    answered: ({ pending }, line) => ({ pending: pending.filter((id: number) => id !== line.id) }),
  },
  'an outbox of rows with no ids': {
    initial: { lines: [] },
    calls: saves({ sku: 'a' }, { sku: 'b' }, { sku: 'c' }),
    sent: ({ lines }, n) => ({ lines: [...lines, { sku: 'abc'[n], pending: true }] }),
    answered: ({ lines }, line) => ({ lines: [line, ...lines.filter(({ sku }: any) => sku !== line.sku)] }),
  },
  'one save fails and an older one clears the error': {
    initial: { error: null },
    calls: [
      ['POST /save', { id: 1 }],
      ['POST /save', { message: 'Full' }, 500],
    ],
    answered: (_, body) => ({ error: body.message ?? null }),
  },
  'a count of pending saves': {
    initial: { pending: 0 },
    calls: saved,
    sent: (s) => ({ pending: s.pending + 1 }),
    answered: (s) => ({ pending: s.pending - 1 }),
  },
  'a running total': {
    initial: { total: 0 },
    calls: saved,
    answered: ({ total }, { qty }) => ({ total: total + qty }),
  },
  'a running total of reads': {
    initial: { total: 0 },
    calls: search({ size: 5 }, { size: 3 }),
    answered: ({ total }, { size }) => ({ total: total + size }),
  },
  'a count of pending reads, whose bodies happen to hold the same numbers': {
    initial: { pending: 2 },
    calls: search({ index: 0 }, { index: 1 }),
    answered: ({ pending }) => ({ pending: pending - 1 }),
  },
  'one endpoint fills two fields, and a status tells how far it is': {
    initial: { a: null, b: null, status: 'idle' },
    calls: search('first', 'second'),
    answered: (_, body, n) => (n ? { b: body, status: 'partial' } : { a: body, status: 'done' }),
  },
  'a text is added to': {
    initial: { text: '' },
    calls: search('one', 'two'),
    answered: ({ text }, body) => ({ text: text + body }),
  },
  'a count of rows read': {
    initial: { loaded: 0 },
    calls: search(rows(1, 2, 3), rows(4)),
    answered: ({ loaded }, body) => ({ loaded: loaded + body.length }),
  },
  "the server's count, which went up": {
    initial: { count: 0 },
    calls: saves({ count: 2 }, { count: 1 }),
    answered: (_, body) => body,
  },
  'the older save was handled last, so its cart has both rows': {
    initial: { items: [], total: 0 },
    calls: saves({ items: rows(2, 1), total: 25 }, { items: rows(2), total: 15 }),
    answered: (_, cart) => cart,
  },
  'a cache by id': {
    initial: { byId: {}, loading: true },
    calls: users,
    answered: ({ byId }, user) => ({ byId: { ...byId, [user.id]: user }, loading: false }),
  },
  'progress and a clock': {
    initial: { progress: '', done: 0, at: '', stamp: 0 },
    calls: users,
    answered: ({ done }) => ({
      done: done + 1,
      progress: `${done + 1} of 3 loaded`,
      at: `2026-01-01T10:00:0${done}Z`,
      stamp: 1.8e12 + done ** 2,
    }),
  },
  'pages are appended': {
    initial: { all: [] },
    calls: search(rows(1, 2), rows(3, 4)),
    answered: ({ all }, page) => ({ all: [...all, ...page] }),
  },
  'pages are fetched together, and the last is empty': {
    initial: { all: [] },
    calls: search(rows(1, 2), []),
    answered: ({ all }, page) => ({ all: [...all, ...page] }),
    oneClick: true,
  },
  'pages are merged in order': {
    initial: { all: [] },
    calls: search(rows(1, 3), rows(2, 4)),
    answered: ({ all }, page) => ({ all: [...all, ...page].sort((a, b) => a.id - b.id) }),
  },
  'unrelated loads share a status line': {
    initial: { status: '', users: [], orders: [] },
    calls: [
      ['GET /users', rows(1)],
      ['GET /orders', rows(2)],
    ],
    answered: (_, body, n) => (n ? { orders: body, status: 'Orders loaded' } : { users: body, status: 'Users loaded' }),
  },
  'a slow list has the row that was added since': {
    initial: { todos: [] },
    calls: [
      ['GET /todos', rows(1, 2)],
      ['POST /todos', rows(2)[0]],
    ],
    answered: ({ todos }, body, n) => ({ todos: n ? [...todos, body] : body }),
  },
  'two rows are toggled': {
    initial: {
      todos: [
        { id: 1, done: false },
        { id: 2, done: true },
      ],
    },
    calls: [
      ['PATCH /todos/1', { id: 1, done: true }],
      ['PATCH /todos/2', { id: 2, done: false }],
    ],
    answered: ({ todos }, todo, n) => ({ todos: todos.with(n, todo) }),
  },
};

describe('a race is found where', () => {
  test.each(Object.entries(REAL))('%s', (_, crossing) => expect(races(crossing)).toHaveLength(1));
});

describe('no race is found where', () => {
  test.each(Object.entries(HEALTHY))('%s', (_, crossing) => expect(races(crossing)).toEqual([]));

  test("a timer clears the toasts, a newer response's among them", () => {
    const app = story();
    const store = app.store('Toasts', { toasts: [] });
    const [older, newer] = [app.send('POST /save', app.click(), 1), app.send('POST /save', app.click(), 2)];
    const first = older.answer({});
    store.patch({ toasts: rows(1) }, first);
    store.patch({ toasts: rows(1, 2) }, newer.answer({}));
    store.patch({ toasts: [] }, { seq: first, via: 'timer' });
    expect(findingsIn(app.log)).toEqual([]);
  });

  test('each of two instances has its own request', () => {
    const app = story();
    const [left, right] = [app.store('Card', { results: [] }), app.store('Card', { results: [] })];
    const [older, newer] = [app.send('GET /rows?of=left', app.click()), app.send('GET /rows?of=right', app.click())];
    right.patch({ results: rows(2) }, newer.answer(rows(2)));
    left.patch({ results: rows(1) }, older.answer(rows(1)));
    expect(findingsIn(app.log)).toEqual([]);
  });

  test('a card has moved from one column to another, and both are fetched again', () => {
    const app = story();
    const store = app.store('Board', { open: rows(1, 2), closed: [] });
    const [older, newer] = [app.send('GET /issues?state=open'), app.send('GET /issues?state=closed')];
    store.patch({ closed: rows(2) }, newer.answer(rows(2)));
    store.patch({ open: rows(1) }, older.answer(rows(1)));
    expect(findingsIn(app.log)).toEqual([]);
  });

  test('one endpoint fills two lists', () => {
    const app = story();
    const store = app.store('Board', { open: [], closed: [] });
    const [older, newer] = [app.send('GET /issues?state=open'), app.send('GET /issues?state=closed', app.click())];
    store.patch({ closed: rows(2) }, newer.answer(rows(2)));
    store.patch({ open: rows(1) }, older.answer(rows(1)));
    expect(findingsIn(app.log)).toEqual([]);
  });
});

test('a race is found through the events that its responses dispatch', () => {
  const app = story();
  const store = app.store('Search', { results: [] });
  const [older, newer] = [app.send('GET /search?q=a'), app.send('GET /search?q=ab')];
  store.patch({ results: rows(2) }, app.trigger('action', 'loaded', newer.answer(rows(2))));
  store.patch({ results: rows(1) }, app.trigger('action', 'loaded', older.answer(rows(1))));
  expect(findingsIn(app.log).map(({ kind }) => kind)).toEqual(['stale-response']);
});

test('a race names both requests, the value, the method and its line', () => {
  const { log } = shippingRace();
  const [finding] = findingsIn(log);
  expect(finding!.message).toBe(
    "Race: an older request's stale response overwrote the result of the newer GET /quote?to=Europe (200, 84 ms). " +
      'Shipping#1 quote.to: "Europe" → "Antarctica" in choose (shipping.store.ts:18) ' +
      '← GET /quote?to=Antarctica (200, 84 ms) ← click "Antarctica"',
  );
  expect(finding!.events.map((seq) => log.get(seq)!.type).join()).toBe('state,response,request,state,response,request');
});
