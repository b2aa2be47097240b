import fc from 'fast-check';
import { expect, test } from 'vitest';
import { present } from '../../../core/values/encoded.ts';
import { Replay } from '../../../core/values/patch.ts';
import { jsonPieces } from '../../../instrumentation/outlets/extension/json-pieces.ts';
import { createPostponed } from '../../../instrumentation/recorder/postponed.ts';
import { encode } from '../../../instrumentation/values/capture/encoder.ts';
import { createTracker } from '../../../instrumentation/values/capture/tracker.ts';
import { createPolicy } from '../../../instrumentation/values/secrets/policy.ts';

const SECRET = 'Zq8xK2mP9vLw4Rt7';
const rows = (count = 500): any[] =>
  Array.from({ length: count }, (_, id) => ({ id, note: `Row number ${id} of a long list`, tags: ['a'], by: { id } }));

function tracking() {
  const later = createPostponed();
  const policy = createPolicy('sanitized', 'salt');
  const track = createTracker(policy, undefined, later);
  const patches: any[] = [];
  function states() {
    later.finish();
    const replay = new Replay(null);
    return patches.map((patch) => (replay.apply(patch), present(replay.freeze()) as any));
  }
  return { next: (state: unknown) => patches.push(track(state, undefined)), patches, states, policy };
}

test('a large value holds nothing raw while it waits, and a later mutation does not reach it', () => {
  const { next, patches, states } = tracking();
  const list = rows();
  list[7].note = `See /files?token=${SECRET}`;
  next({ list });
  expect(JSON.stringify(patches)).not.toMatch(/Row number|Zq8/);
  list[3].note = 'mutated';
  list[3].by.id = -1;
  list[3].tags.push('b');
  list.length = 10;
  const [state] = states();
  expect(state.list).toHaveLength(500);
  expect(state.list[3]).toEqual(rows()[3]);
  expect(state.list[7].note).toBe('See /files?token=[redacted]');
});

test('a named secret in a value that waits is known at once', () => {
  const { next, policy } = tracking();
  next({ list: [...rows(), { session: { accessToken: SECRET } }] });
  expect(policy.redact(`/users/${SECRET}`)).toBe('/users/[redacted]');
});

test('a secret that only the last row gives away is kept out of the first, as a value and as a key', () => {
  const { next, states } = tracking();
  next({ list: [{ copy: SECRET, [SECRET]: 1, at: new URL(`http://a.test/${SECRET}`) }, ...rows(), `token=${SECRET}`] });
  expect(JSON.stringify(states())).not.toContain(SECRET);
});

test('changes to a value that still waits leave its own entry as it was', () => {
  const { next, states } = tracking();
  const list = rows();
  const edited = list.with(5, { ...list[5], note: 'edited' });
  for (const state of [
    { list, busy: true },
    { list, busy: false },
    { list: edited, busy: false },
  ])
    next(state);
  expect(states()).toEqual([
    { list, busy: true },
    { list, busy: false },
    { list: edited, busy: false },
  ]);
});

test('what is encoded later is what would have been encoded at once', () => {
  const key = fc.constantFrom('id', 'token', 'name', 'value', 'ids', 'code', '~a', 'constructor', 'email');
  const value = fc.anything({ key, withDate: true, withMap: true, withBigInt: true, maxDepth: 3 });
  const agree = (odd: unknown) => {
    const { next, states } = tracking();
    const state = { list: [...rows(400), odd] };
    next(state);
    expect(states()).toEqual([present(encode(state, undefined, createPolicy('sanitized', 'salt')))]);
  };
  fc.assert(fc.property(value, agree), { seed: 18, numRuns: 40 });
});

test.each([0, 1, 3])('the pieces of a batch of %i events are its JSON, and none is long', (count) => {
  const table = Object.fromEntries(rows(9_000).map((row) => [`"${row.id}`, row]));
  const events = [{ seq: 1, cause: undefined }, { seq: 2 }, { seq: 3, state: { table, list: rows(9_000), none: [] } }];
  const batch = { load: { id: 'a' }, events: events.slice(3 - count), more: true };
  const pieces = [...jsonPieces(batch)];
  expect(JSON.parse(pieces.map(({ text }) => text).join(''))).toEqual(batch);
  expect(Math.max(...pieces.map(({ text }) => text.length))).toBeLessThan(250_000);
  expect([pieces[0]!.first, pieces.at(-1)!.last]).toEqual([true, true]);
});
