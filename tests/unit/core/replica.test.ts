import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Replica } from '../../../core/protocol/replica.ts';
import { allMarkdown } from '../../../core/markdown/state.ts';
import { savedState } from '../../../core/queries/snapshots.ts';
import { why } from '../../../core/queries/why.ts';
import { buildRecording } from '../../../core/recording/build.ts';
import { spansOf } from '../../../core/recording/spans.ts';
import { SEEDED } from './arbitraries.ts';
import { addToCart, shippingRace, type Story, story } from './story.ts';

const askOf =
  (app: Story, maxBytes?: number): any =>
  async (_: string, { after }: any) =>
    structuredClone(app.log.since(after, maxBytes));

function page(id: string, changes: number, events = 1e6) {
  const app = story({ id, limits: { events, bytes: 1e9 } });
  const store = app.store('Counter', { n: 0 });
  const count = (more: number) => Array.from({ length: more }, () => store.patch({ n: store.state.n + 1 }));
  count(changes);
  return { ...app, count };
}

const stateOf = (replica: Replica) => replica.log!.instances.get('Counter#1')!.stateAt();

describe('following a page', () => {
  test('copies its log in parts, and takes nothing twice', async () => {
    const app = addToCart();
    const replica = new Replica();
    await replica.catchUp(askOf(app, 1));
    expect(replica.ingest(app.log.since(0))).toBe('current');
    expect(replica.log!.events).toEqual(app.log.events);
  });

  test('says when a batch was missed, and loses nothing', async () => {
    const app = page('a', 5);
    const replica = new Replica();
    expect(replica.ingest(app.log.since(3))).toBe('behind');
    await replica.catchUp(askOf(app));
    expect(replica.log!.events).toHaveLength(6);
  });

  test('a beginning that was folded away is no gap', async () => {
    const replica = new Replica();
    await replica.catchUp(askOf(page('a', 100, 10)));
    expect([replica.earlier, stateOf(replica)]).toEqual([[], { n: 100 }]);
  });

  test('keeps what came before a gap', async () => {
    const app = page('a', 3, 10);
    const replica = new Replica();
    await replica.catchUp(askOf(app));
    app.count(100);
    const log = await replica.catchUp(askOf(app));
    expect(log.dropped).toBe(app.log.dropped);
    expect(replica.earlier.map(({ events }) => events.length)).toEqual([4]);
    expect(stateOf(replica)).toEqual({ n: 103 });
  });

  test('follows a reload to a shorter log', async () => {
    const replica = new Replica();
    await replica.catchUp(askOf(page('a', 50)));
    await replica.catchUp(askOf(page('b', 2)));
    expect([stateOf(replica), replica.earlier]).toEqual([{ n: 2 }, []]);
  });

  test('lets the oldest stretches go at its limit', () => {
    const app = page('a', 0);
    const replica = new Replica({ events: 25, bytes: 1e9 });
    for (let gap = 0; gap < 5; gap++) {
      app.count(100);
      app.log.fold({ events: 10, bytes: 1e9 });
      replica.ingest(app.log.since(replica.log?.seq ?? 0));
    }
    expect(replica.logs.map(({ seq }) => seq)).toEqual([301, 401, 501]);
  });
});

describe('a page that sends anything', () => {
  const load = page('a', 0).log.load;
  const set = (seq: number, value: unknown, more = {}) => ({
    type: 'state',
    seq,
    t: seq,
    instance: 'Counter#1',
    route: '/',
    patch: [{ op: 'set', path: ['n'], value }],
    ...more,
  });
  const started = () => {
    const replica = new Replica();
    replica.ingest(page('a', 0).log.since(0));
    return replica;
  };
  const cyclic: any = {};
  cyclic.self = cyclic;
  const nested = (levels: number, wrap: (inner: unknown) => unknown) => Array.from({ length: levels }).reduce(wrap, 1);

  test.each([null, 5, 'text', [], {}, { load, events: 'x' }, { load: { ...load, startedAt: 1e300 }, events: [] }])(
    '%j is no batch',
    (batch) => expect(new Replica().ingest(batch)).toBe('invalid'),
  );

  test.each<[string, unknown]>([
    ['nothing', null],
    ['an unknown type', set(2, 1, { type: 'constructor' })],
    ['a cycle', set(2, cyclic)],
    [
      '20,000 levels',
      set(
        2,
        nested(20_000, (inner) => [inner]),
      ),
    ],
    ['a BigInt', set(2, 1n)],
    ['a Map', set(2, new Map())],
    ['NaN', set(2, NaN)],
    ['a vast sparse array', set(2, new Array(2 ** 32 - 1))],
    ['a path of objects', set(2, 1, { patch: [{ op: 'set', path: [{}], value: 1 }] })],
    ['a negative run', set(2, 1, { patch: [{ op: 'items', path: [], runs: [{ from: -1e15, count: 1 }] }] })],
    ['an unknown store', set(2, 1, { instance: 'Other' })],
    ['a response before its request', { type: 'response', seq: 2, t: 2, request: 2, status: 200, duration: 1 }],
    ['a number as text', set(2, 1, { seq: '2' })],
  ])('loses only the event with %s', (_, bad) => {
    const replica = started();
    expect(replica.ingest({ load, events: [bad, set(3, 'good')] })).toBe('current');
    expect([replica.rejected, replica.log!.events.length, stateOf(replica)]).toEqual([1, 2, { n: 'good' }]);
  });

  test('cannot hang it with a small clone that unfolds without end', () => {
    const replica = started();
    const events = [
      set(
        2,
        nested(60, (inner) => [inner, inner]),
      ),
      set(3, 'good'),
    ];
    expect(replica.ingest({ load, events })).toBe('behind');
    replica.ingest({ load, events });
    expect(stateOf(replica)).toEqual({ n: 'good' });
  });

  test('cannot shut real events out with a far-off number', () => {
    const replica = started();
    replica.ingest({ load, events: [set(1e12, 'forged'), set(2, 'good')] });
    expect([replica.log!.seq, stateOf(replica)]).toEqual([2, { n: 'good' }]);
  });

  test('cannot make causes loop', () => {
    const replica = started();
    replica.ingest({ load, events: [set(2, 1, { cause: { seq: 3 } }), set(3, 2, { cause: { seq: 3 } })] });
    expect(replica.log!.events.map(({ cause }) => cause)).toEqual([undefined, undefined, undefined]);
  });

  test('cannot keep it asking for ever', async () => {
    await expect(started().catchUp((async () => ({ load, events: [], more: true })) as any)).rejects.toThrow('Reload');
  });

  test('cannot break a query by damaging any one field', () => {
    const app = shippingRace(addToCart() as Story);
    const folded = addToCart();
    folded.log.fold({ events: 3, bytes: 1e9 });
    const junk = fc.oneof(
      fc.anything({ withBigInt: true, withMap: true, maxDepth: 1 }),
      fc.nat(20),
      fc.constantFrom({ '~mark': 1 }, '~mark'),
    );
    fc.assert(
      fc.property(fc.boolean(), fc.nat(), junk, (whole, pick, value) => {
        const batch = structuredClone((whole ? app : folded).log.since(0));
        const slots: [any, string][] = [];
        JSON.stringify(batch, function (key, child) {
          slots.push([this, key]);
          return child;
        });
        const [holder, key] = slots[pick % slots.length]!;
        holder[key] = value;
        const replica = new Replica();
        if (replica.ingest(batch) === 'invalid') return;
        const log = replica.log!;
        expect(allMarkdown(log)).toContain('## HTTP');
        savedState(log);
        for (const instance of log.instances.values()) why(log, instance, ['items', 0]);
        for (const span of spansOf(log)) buildRecording([span]);
      }),
      { ...SEEDED, numRuns: 800 },
    );
  });
});
