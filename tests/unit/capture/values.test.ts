import { expect, test } from 'vitest';
import { tracked } from './tracked.ts';

const shown = (value) => tracked({ value }).shown().value;

class Money {
  amount = 5;
}
class Opaque {
  #cents = 7;
  toJSON() {
    return `${this.#cents}c`;
  }
}

test.each([
  [10n, { '~type': 'bigint', '~value': '10' }],
  [NaN, { '~type': 'number', '~value': 'NaN' }],
  [-0, { '~type': 'number', '~value': '-0' }],
  [undefined, { '~type': 'undefined' }],
  [Symbol('s'), { '~type': 'symbol', '~value': 'Symbol(s)' }],
  [new Date(0), { '~type': 'Date', '~value': '1970-01-01T00:00:00.000Z' }],
  [new Date(NaN), { '~type': 'Date', '~value': 'Invalid Date' }],
  [/a/g, { '~type': 'RegExp', '~value': '/a/g' }],
  [new Map([['a', 1]]), { '~type': 'Map', a: 1 }],
  [new Map([[1, 'a']]), { '~type': 'Map', '~value': [[1, 'a']] }],
  [new Set([1]), { '~type': 'Set', '~value': [1] }],
  [new Uint8Array([1, 2]), { '~type': 'Uint8Array', '~value': [1, 2] }],
  [new TypeError('bad'), { '~type': 'TypeError', name: 'TypeError', message: 'bad' }],
  [new Money(), { '~type': 'Money', amount: 5 }],
  [new Opaque(), { '~type': 'Opaque', '~value': ['7c'] }],
  [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
  [
    { '~type': 'mine', '~mark': 1 },
    { '~~type': 'mine', '~~mark': 1 },
  ],
  [function save() {}, '[Function save]'],
  [new WeakMap(), '[WeakMap]'],
])('%o is shown with its type and content', (value, expected) => {
  expect(shown(value)).toEqual(expected);
});

test('what cannot be read is a placeholder, and the rest is recorded', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const state: any = {
    proxy,
    get bad() {
      throw new Error('nope');
    },
    fine: 1,
  };
  state.self = state;
  expect(tracked(state).shown()).toEqual({
    proxy: expect.stringContaining('[Unreadable'),
    bad: '[Unreadable: nope]',
    fine: 1,
    self: '[Circular]',
  });
});

test('20,000 levels end in a placeholder', () => {
  let deep = {};
  for (let i = 0; i < 20_000; i++) deep = { deep };
  expect(JSON.stringify(tracked({ deep, after: 1 }).shown())).toMatch(/"\[truncated: too deep\]"\}+,"after":1\}$/);
});

test('a graph with exponentially many paths is cut short, and what follows it still shows', () => {
  let graph = {};
  for (let i = 0; i < 60; i++) graph = { a: graph, b: graph };
  const state = tracked({ graph, after: { n: 1 } }).shown();
  expect(JSON.stringify(state.graph)).toContain('[truncated: too large]');
  expect(state.after).toEqual({ n: 1 });
});

test('rows that share an object all show it', () => {
  const category = { name: 'tools', tags: ['a'] };
  const rows = shown(Array.from({ length: 30_000 }, (_, id) => ({ id, category })));
  expect(rows.at(-1)).toEqual({ id: 29_999, category });
});

test('a list past the item limit says how much is missing, and still takes small patches', () => {
  const list = new Array(500_010).fill(1);
  const store = tracked({ list });
  expect(store.shown().list.at(-1)).toBe('[truncated: 10 more]');
  expect(store.next({ list: list.with(3, 2) })).toEqual([{ op: 'set', path: ['list', 3], value: 2 }]);
});

test('a state past the size limit is cut in its long list only', () => {
  const row = 'x'.repeat(99_000);
  const list = new Array(400).fill(row);
  const store = tracked({ list, after: { n: 1 } }, 'kept');
  expect(store.shown().list.at(-1)).toMatch(/^\[truncated: \d+ more\]$/);
  expect(store.shown().after).toEqual({ n: 1 });
  expect(store.next({ list: list.with(0, 'y'), after: { n: 1 } })).toEqual([
    { op: 'set', path: ['list', 0], value: 'y' },
  ]);
});

test('odd keys are ordinary keys', () => {
  const store = tracked(JSON.parse('{"__proto__":{"n":1},"a.b":1,"":1}'));
  store.next(JSON.parse('{"__proto__":{"n":2},"a.b":2,"":2}'));
  expect(JSON.stringify(store.shown())).toBe('{"__proto__":{"n":2},"a.b":2,"":2}');
  expect(({} as any).n).toBeUndefined();
});

test('structure only keeps paths and types, and still notices changes', () => {
  const store = tracked(
    { user: { name: 'buyer', age: 3, at: new Date(), no: null }, list: [true] },
    undefined,
    'structure' as any,
  );
  expect(store.shown()).toEqual({
    user: { name: '[string]', age: '[number]', at: '[Date]', no: '[null]' },
    list: ['[boolean]'],
  });
  expect(
    store
      .next({ user: { name: 'buyer', age: 4, at: new Date(5), no: null }, list: [true] })
      .map((op) => op.path.join('.')),
  ).toEqual(['user.age', 'user.at']);
});
