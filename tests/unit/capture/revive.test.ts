import { expect, test } from 'vitest';
import { revive } from '../../../instrumentation/values/capture/revive.ts';
import { tracked } from './tracked.ts';

function travel(past, live, rule?): any {
  const store = tracked(past, rule);
  const target = store.logged();
  store.next(live);
  return revive(target, [{ live, logged: store.logged() }]);
}

class Money {
  amount: number;
  constructor(amount) {
    this.amount = amount;
  }
}

test('values come back with their types', () => {
  const past = {
    at: new Date(1),
    big: 1n,
    map: new Map([['a', 1]]),
    pairs: new Map([[1, 2]]),
    set: new Set([1]),
    none: undefined,
    nan: NaN,
    price: new Money(1),
    '~x': 1,
  };
  expect(travel(past, {})).toStrictEqual(past);
});

test('what did not change keeps its reference', () => {
  const live = { n: 2, rows: [{ id: 1 }] };
  expect(travel({ n: 1, rows: [{ id: 1 }] }, live).rows).toBe(live.rows);
});

test('redacted, omitted, truncated and unrecordable fields keep their live values', () => {
  const live = { n: 2, token: 'new', note: 'new', long: 'y'.repeat(200_000), save() {}, url: '/a?token=new' };
  const past = { n: 1, token: 'old', note: 'old', long: 'x'.repeat(200_000), save() {}, url: '/b?token=old' };
  expect(travel(past, live, { note: 'omitted' })).toEqual({ ...live, n: 1 });
});

test("a row gets its own live secret and never another row's", () => {
  const past = {
    rows: [
      { id: 1, qty: 1, token: 'a' },
      { id: 2, qty: 1, token: 'b' },
    ],
  };
  expect(travel(past, { rows: [{ id: 2, qty: 5, token: 'b2' }] })).toStrictEqual({
    rows: [
      { id: 1, qty: 1 },
      { id: 2, qty: 1, token: 'b2' },
    ],
  });
});

test('a container that the log holds only in part is left as it is', () => {
  const live = { bytes: new Uint8Array(20_000).fill(2), byKey: { sk_live_abcdefghijkl: 2 } };
  expect(travel({ bytes: new Uint8Array(20_000), byKey: { sk_live_abcdefghijkl: 1 } }, live)).toStrictEqual(live);
});
