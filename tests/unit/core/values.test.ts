import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { diff, matchItems } from '../../../core/values/diff.ts';
import { present } from '../../../core/values/encoded.ts';
import { type Change, Replay } from '../../../core/values/patch.ts';
import { formatPath, parsePath, valueAt } from '../../../core/values/path.ts';
import { weigh } from '../../../core/values/weigh.ts';
import { oddKey, SEEDED, state } from './arbitraries.ts';

const mark = (rev: number, kind = 'redacted') => ({ '~mark': kind, shown: '[redacted]', rev });
const brief = (changes: Change[]) => changes.map(({ kind, path }) => `${kind} ${formatPath(path)}`);

describe('paths', () => {
  test('carry any key there and back', () => {
    const key = fc.oneof(oddKey, fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(fc.array(key), (path) => void expect(parsePath(formatPath(path))).toEqual(path)),
      SEEDED,
    );
  });

  test('read brackets too', () => expect(parsePath('items[3].prices["a.b"]')).toEqual(['items', '3', 'prices', 'a.b']));

  test('reach own keys only, and not into a mark', () => {
    expect(valueAt({ a: {} }, ['a', 'constructor'])).toBeUndefined();
    expect(valueAt(JSON.parse('{"__proto__":{"x":1}}'), ['__proto__', 'x'])).toBe(1);
    expect(valueAt({ token: mark(1) }, ['token', 'rev'])).toBeUndefined();
  });
});

test('present shows marks and leaves omitted keys out', () => {
  expect(present({ a: mark(1), b: mark(2, 'omitted'), c: [mark(3)] })).toEqual({ a: '[redacted]', c: ['[redacted]'] });
});

test('weigh is close to the length of the JSON', () => {
  const rows = Array.from({ length: 100 }, (_, id) => ({ id: id * 1000, name: `Row number ${id}` }));
  expect(weigh(rows) / JSON.stringify(rows).length).toBeCloseTo(1, 0);
});

describe('a replay', () => {
  test('changes neither its start nor a frozen state, and shares the rest', () => {
    const start = { a: { n: 0 }, b: { n: 0 } };
    const replay = new Replay(start);
    replay.apply([{ op: 'set', path: ['a', 'n'], value: 1 }]);
    const frozen: any = replay.freeze();
    replay.apply([{ op: 'set', path: ['a', 'n'], value: 2 }]);
    expect([start.a.n, frozen.a.n, valueAt(replay.draft, ['a', 'n'])]).toEqual([0, 1, 2]);
    expect(frozen.b).toBe(start.b);
  });

  test('writes __proto__ as a key, and pollutes nothing', () => {
    const replay = new Replay({});
    replay.apply([
      { op: 'set', path: ['__proto__', 'polluted'], value: 1 },
      { op: 'set', path: ['__proto__'], value: { a: 1 } },
    ]);
    expect(JSON.stringify(replay.draft)).toBe('{"__proto__":{"a":1}}');
    expect({}).not.toHaveProperty('polluted');
  });

  test('skips what leads nowhere, and cannot be made to grow an array', () => {
    const replay = new Replay({ list: [1, 2] });
    replay.apply([
      { op: 'set', path: ['no', 'where'], value: 1 },
      { op: 'set', path: ['list', 1e9], value: 1 },
      { op: 'set', path: ['list', 'length'], value: 1e9 },
      {
        op: 'items',
        path: ['list'],
        runs: [
          { from: 0, count: 1e9 },
          { from: 0, count: 2 },
        ],
      },
    ]);
    expect(replay.draft).toEqual({ list: [1, 2] });
  });

  test('lists the items that went, moved and came', () => {
    const changes: Change[] = [];
    const runs = [{ from: 2, count: 1 }, { add: ['d'] }, { from: 0, count: 1 }];
    new Replay(['a', 'b', 'c']).apply([{ op: 'items', path: [], runs }], changes);
    expect(brief(changes)).toEqual(['removed 1', 'reordered ', 'added 1']);
  });
});

describe('diff', () => {
  const row = (id: number, qty = 1) => ({ id, qty });

  test.each<[string, any, any, string[]]>([
    ['fields', { a: 1, b: 1 }, { a: 2, c: 1 }, ['changed a', 'removed b', 'added c']],
    ['items by id', [row(1), row(2), row(3)], [row(0), row(2), row(3, 5)], ['removed 0', 'added 0', 'changed 2.qty']],
    ['an order', { l: [row(1), row(2)] }, { l: [row(2), row(1)] }, ['reordered l']],
    ['items with no id, by content', [{ n: 1 }, { n: 2 }], [{ n: 0 }, { n: 1 }, { n: 2 }], ['added 0']],
    ['items with no id, by place', [{ n: 1 }, { n: 2 }], [{ n: 1 }, { n: 3 }], ['changed 1.n']],
    ['cells among equal ones', [0, 0, 0, 0], [1, 0, 0, 1], ['changed 0', 'changed 3']],
    ['marks by rev', { a: mark(1), b: mark(2) }, { a: mark(1), b: mark(3) }, ['changed b']],
    ['dates whole', [{ '~type': 'Date', '~value': 'a' }], [{ '~type': 'Date', '~value': 'b' }], ['changed 0']],
    ['another class whole', { v: { '~type': 'A', n: 1 } }, { v: { '~type': 'B', n: 1 } }, ['changed v']],
  ])('compares %s', (_, before, after, expected) => expect(brief(diff(before, after))).toEqual(expected));

  test('does not read what is shared', () => {
    const shared = new Proxy({}, { ownKeys: () => expect.unreachable() });
    expect(brief(diff({ shared, list: [shared] }, { shared, list: [1, shared] }))).toEqual(['added list.0']);
  });

  test('is empty exactly when the states are equal, and points at the new values', () => {
    fc.assert(
      fc.property(state, state, (a, b) => {
        expect(diff(a, JSON.parse(JSON.stringify(a)))).toEqual([]);
        const changes = diff({ v: Object.values(a) }, { v: Object.values(b) });
        expect(changes.length === 0).toBe(isDeepStrictEqual(Object.values(a), Object.values(b)));
        for (const { path, after } of changes)
          if (after !== undefined) expect(valueAt({ v: Object.values(b) }, path)).toBe(after);
      }),
      SEEDED,
    );
  });

  test('never matches an old item twice', () => {
    const list = fc.array(fc.oneof(fc.nat(2), fc.record({ id: fc.nat(2) }), fc.record({ n: fc.nat(2) })));
    fc.assert(
      fc.property(list, list, (before, after) => {
        const origins = [...matchItems(before, after)].filter((origin) => origin >= 0);
        expect(new Set(origins).size).toBe(origins.length);
      }),
      SEEDED,
    );
  });

  test('finds one removal among 350,000 rows that share no reference', () => {
    const rows = () => Array.from({ length: 350_000 }, (_, id) => ({ id }));
    expect(brief(diff(rows(), rows().slice(1)))).toEqual(['removed 0']);
  });
});
