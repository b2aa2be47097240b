import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { LogEvent, Unstamped } from '../../../core/log/events.ts';
import { Log, LONG_LOG } from '../../../core/log/log.ts';
import type { Encoded } from '../../../core/values/encoded.ts';
import { Replay } from '../../../core/values/patch.ts';
import type { Feed } from '../../../extension/panel/model/tab/feed.ts';
import { bridgingPatch } from '../../../extension/panel/model/history/bridging-patch.ts';
import { compare, stateOf } from '../../../extension/panel/model/history/comparison.ts';
import { isSnapshot } from '../../../extension/panel/model/history/entry.ts';
import { History } from '../../../extension/panel/model/history/history.ts';

/** One load of a page with the stores A and B, whose events reach a history as the panel's would. */
function load(history: History, frameId = 0, startedAt = 0) {
  const log = new Log({ id: `load ${startedAt}`, startedAt, mode: 'sanitized' }, LONG_LOG);
  const feed = { frameId, connected: true, page: { url: '/' } } as Feed;
  function send(...unstamped: Unstamped[]) {
    const missed = log.seq ? undefined : 0;
    const events = unstamped.map((event, i) => ({ ...event, seq: log.seq + i + 1, t: log.seq + i + 1 }) as LogEvent);
    for (const event of events) log.append(event);
    history.absorb(feed, { log, events, missed });
    return log.seq;
  }
  for (const name of ['A', 'B'])
    send({ type: 'store', name, instance: name, state: { real: 0, noise: 0 }, route: '/', restorable: true });
  return { feed, log, send };
}

function set(instance: string, key: string, value: Encoded, cause?: number): Unstamped {
  return { type: 'state', instance, route: '/', patch: [{ op: 'set', path: [key], value }], cause: { seq: cause } };
}

const changes = (history: History) => history.entries.filter(({ event }) => event.type === 'state');

describe('History', { timeout: 60_000 }, () => {
  test('muted noise, however much, pushes no real entry out and leaves each state exact', () => {
    const history = new History();
    const { log, send } = load(history);
    history.mute({ kind: 'store', name: 'B' });
    history.mute({ kind: 'trigger', name: '[Clock] Tick' });
    send(set('A', 'real', 1));
    send(set('A', 'noise', 7, send({ type: 'trigger', kind: 'ngrx-event', label: '[Clock] Tick' })));
    send(set('A', 'real', 2));
    for (let round = 0; round < 250; round++)
      send(...Array.from({ length: 1000 }, (_, n) => set('B', 'noise', round + n)));

    expect(log.dropped).toBeGreaterThan(10);
    expect(log.instances.get('B')?.stateAt()).toEqual({ real: 0, noise: 1248 });
    const snapshots = changes(history).map(({ stretch, seq }) => stretch.snapshotAt('A', seq)!);
    expect(snapshots.map(stateOf)).toEqual([
      { real: 1, noise: 0 },
      { real: 2, noise: 7 },
    ]);
    expect(compare(snapshots[1]!).changes).toEqual([{ kind: 'changed', path: ['real'], before: 1, after: 2 }]);
    expect(changes(history).map(({ index }) => index)).toEqual([1, 3]);
  });

  test('all loads together keep to the limit, and the oldest goes first', () => {
    const history = new History();
    const first = load(history);
    first.send(set('A', 'real', 1));
    first.feed.connected = false;
    const { send } = load(history, 0, 100);
    send(set('A', 'real', 1));
    expect(history.stretches).toHaveLength(2);
    for (let round = 0; round < 250; round++) send(...Array.from({ length: 1000 }, (_, n) => set('A', 'noise', n)));

    expect(history.stretches).toHaveLength(1);
    expect(history.entries.length).toBeLessThanOrEqual(LONG_LOG.events * 1.1);
    const oldest = history.entries.find(isSnapshot)!;
    expect(stateOf(oldest.stretch.snapshotAt('A', oldest.seq)!)).toMatchObject({ real: 1 });
  });

  test('frames are merged by time, whatever order their batches come in', () => {
    const history = new History();
    const [top, inner] = [load(history), load(history, 7, 0.5)];
    top.send(set('A', 'real', 1), set('A', 'real', 2));
    inner.send(set('A', 'real', 1), set('A', 'real', 2));
    expect(changes(history).map(({ stretch }) => stretch.feed.frameId)).toEqual([0, 7, 0, 7]);
  });

  test('a request that was listed before a pause still gets its response', () => {
    const history = new History();
    const { send } = load(history);
    const request = send({ type: 'request', transport: 'fetch', method: 'GET', url: '/slow' });
    history.setPaused(true);
    send({ type: 'response', request, status: 200, duration: 1 }, set('A', 'real', 1));
    expect(history.stretches[0]?.kept.exchanges.get(request)?.response?.status).toBe(200);
    expect(changes(history)).toEqual([]);
  });
});

describe('bridgingPatch', () => {
  test('leads from any state to any other', () => {
    const { state } = fc.letrec<{ state: Encoded }>((tie) => ({
      state: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, 1, 'a', null),
        fc.array(tie('state'), { maxLength: 5 }),
        fc.dictionary(fc.constantFrom('a', 'b', '__proto__', ''), tie('state'), { noNullPrototype: true }),
      ),
    }));
    const leads = fc.property(state, state, (before, after) => {
      const replay = new Replay(before);
      replay.apply(bridgingPatch(before, after));
      expect(replay.freeze()).toEqual(after);
    });
    fc.assert(leads, { seed: 5, numRuns: 1000 });
  });

  test('holds only what is new in a long list', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id }));
    const runs = [{ from: 3, count: 9997 }, { add: [{ id: -1 }] }];
    expect(bridgingPatch({ rows }, { rows: [...rows.slice(3), { id: -1 }] })).toEqual([
      { op: 'items', path: ['rows'], runs },
    ]);
  });
});
