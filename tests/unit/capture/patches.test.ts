import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tracked } from './tracked.ts';

const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, qty: 1 }));
const entities = Object.fromEntries(rows.map((row) => [row.id, row]));

test.each([
  ['one row changes', rows.with(5000, { id: 5000, qty: 2 }), [{ op: 'set', path: [5000, 'qty'], value: 2 }]],
  ['the first row goes', rows.slice(1), [{ op: 'items', path: [], runs: [{ from: 1, count: 9999 }] }]],
  [
    'a row comes first',
    [{ id: -1 }, ...rows],
    [{ op: 'items', path: [], runs: [{ add: [{ id: -1 }] }, { from: 0, count: 10_000 }] }],
  ],
  [
    'the window slides',
    [...rows.slice(1), { id: -1 }],
    [{ op: 'items', path: [], runs: [{ from: 1, count: 9999 }, { add: [{ id: -1 }] }] }],
  ],
  ['equal rows are fetched again', structuredClone(rows), []],
])('the patch is small when %s', (_, after, patch) => {
  expect(tracked(rows).next(after)).toEqual(patch);
});

test('an entity map gets one op for each change, addition and removal', () => {
  const store = tracked(entities);
  const changed: any = { ...entities, 7: { id: 7, qty: 2 } };
  expect(store.next(changed)).toEqual([{ op: 'set', path: ['7', 'qty'], value: 2 }]);
  const { 3: moved, ...rest } = changed;
  expect(store.next({ ...rest, 10_000: moved })).toEqual([
    { op: 'remove', path: ['3'] },
    { op: 'set', path: ['10000'], value: moved },
  ]);
});

test('an entity that takes the place of another under a new key is seen', () => {
  const store = tracked(entities);
  store.next({ ...entities });
  const { 9999: last, ...rest } = entities;
  expect(store.next({ ...rest, 20_000: last }).map(({ op, path }) => [op, ...path])).toEqual([
    ['remove', '9999'],
    ['set', '20000'],
  ]);
});

test('a push that the app follows with a copy is seen, and a mutation behind references needs a deep look', () => {
  const list = [{ id: 1, qty: 1 }];
  const store = tracked({ list });
  list.push({ id: 2, qty: 1 });
  const state = { list: [...list] };
  store.next(state);
  const past = store.logged();
  list[0].qty = 9;
  expect(store.next(state)).toEqual([]);
  expect(store.next(state, true)).toEqual([{ op: 'set', path: ['list', 0, 'qty'], value: 9 }]);
  expect(past).toEqual({
    list: [
      { id: 1, qty: 1 },
      { id: 2, qty: 1 },
    ],
  });
});

test('a change to a redacted value is a patch, and an equal copy of one is not', () => {
  const store = tracked({ password: 'one', token: { v: 1 } });
  expect(store.next({ password: 'two', token: { v: 1 } })).toMatchObject([
    { path: ['password'], value: { shown: '[redacted]' } },
  ]);
  expect(store.next({ password: 'two', token: { v: 2 } })).toMatchObject([{ path: ['token'] }]);
});

const key = fc.constantFrom('a', 'b', 'id', 'token', '__proto__', 'a.b', '', '~type', '0', '1', '2');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom<unknown>(0, -0, 1, 2, NaN, 'x', 'y', '', null, undefined, true, 1n, new Date(1), new Date(2)),
    fc.array(tie('value'), { maxLength: 5 }),
    fc.array(fc.record({ id: fc.nat(4), v: tie('value') }), { maxLength: 5 }),
    fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
    fc
      .array(fc.tuple(fc.constantFrom<unknown>('a', 'token', '~type', 0, 1), tie('value')), { maxLength: 3 })
      .map((pairs) => new Map(pairs)),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
  ),
}));
const edit = fc.record({
  route: fc.array(fc.nat(), { maxLength: 4 }),
  kind: fc.constantFrom('set', 'insert', 'remove', 'reverse'),
  at: fc.nat(),
  key,
  value,
});

/** Edits the container that `route` leads to: a copy of it and of those above it, or in place. */
function applyEdit(node, { route, kind, at, key, value }, inPlace) {
  const isArray = Array.isArray(node);
  if (!isArray && !(node && Object.getPrototypeOf(node) === Object.prototype)) return value;
  const next = inPlace ? node : isArray ? [...node] : { ...node };
  const keys = Object.keys(next);
  const put = (name, part) =>
    Object.defineProperty(next, name, { value: part, enumerable: true, writable: true, configurable: true });
  if (route.length && keys.length) {
    const name = keys[route[0] % keys.length];
    put(name, applyEdit(next[name], { route: route.slice(1), kind, at, key, value }, inPlace));
  } else if (!isArray) {
    if (kind === 'remove') Reflect.deleteProperty(next, keys[at % keys.length]);
    else put(key, value);
  } else if (kind === 'reverse') next.reverse();
  else next.splice(at % (next.length + 1), +(kind !== 'insert'), ...(kind === 'remove' ? [] : [value]));
  return next;
}

test('replaying patches rebuilds every sanitized state', () => {
  fc.assert(
    fc.property(value, fc.array(fc.tuple(edit, fc.boolean()), { maxLength: 10 }), (initial, edits) => {
      let state = structuredClone({ root: initial });
      const store = tracked(state);
      for (const [change, inPlace] of structuredClone(edits)) {
        state = applyEdit(state, change, inPlace);
        store.next(state, inPlace);
        expect(store.shown()).toEqual(tracked(state).shown());
      }
    }),
    { seed: 20261220, numRuns: 600 },
  );
});

test('a planted secret is in no patch, wherever it is planted or copied', () => {
  const wraps = [
    (inner) => ({ part: inner }),
    (inner) => [1, inner],
    (inner) => new Map([['k', inner]]),
    (inner) => new Map([[inner, 1]]),
    (inner) => new Set([inner]),
    (inner) => Object.assign(new Error('e'), { inner }),
  ];
  const nest = (inner, how) => how.reduce((wrapped, wrap) => wrap(wrapped), inner);
  const nesting = fc.array(fc.constantFrom(...wraps), { maxLength: 4 });
  const plants = [
    (s) => ({ accessToken: s }),
    (s) => ({ API_KEY: { v: [s] } }),
    (s) => `/a?password=${s}`,
    (s) => `https://u:${s}@x.test`,
    (s) => JSON.stringify({ secret: s }),
  ];
  const copies = [
    (s) => s,
    (s) => `before ${s} after`,
    (s) => new Error(s),
    (s) => ({ [s]: 1 }),
    (s) => new URL(`https://x.test/${s}`),
  ];
  fc.assert(
    fc.property(
      fc.stringMatching(/^Zq[a-zA-Z0-9]{8,30}$/),
      fc.constantFrom(...plants),
      fc.constantFrom(...copies),
      nesting,
      nesting,
      (secret, plant, copy, first, second) => {
        const store = tracked({});
        const state = { early: nest(copy(secret), second), planted: nest(plant(secret), first) };
        const patches = [store.next(state), store.next({ ...state, late: nest(copy(secret), first) }), store.next({})];
        expect(JSON.stringify(patches)).not.toContain(secret);
      },
    ),
    { seed: 20261220, numRuns: 400 },
  );
});

test('a value is hidden once the name beside it becomes that of a secret', () => {
  const store = tracked({ name: 'API', value: 'abc' });
  store.next({ name: 'API_KEY', value: 'abc' });
  expect(store.shown()).toEqual({ name: 'API_KEY', value: '[redacted]' });
  expect(store.next({ name: 'API_KEY', value: 'abc' }, true)).toEqual([]);
});
