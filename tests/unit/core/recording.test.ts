import { describe, expect, test } from 'vitest';
import { Replica } from '../../../core/protocol/replica.ts';
import { recordingMarkdown } from '../../../core/markdown/recording.ts';
import { allMarkdown, httpMarkdown, storeMarkdown } from '../../../core/markdown/state.ts';
import { buildRecording } from '../../../core/recording/build.ts';
import { readRecording } from '../../../core/recording/read.ts';
import { recordingFileName } from '../../../core/recording/recording.ts';
import { recordingsIn, spansOf } from '../../../core/recording/spans.ts';
import { addToCart, shippingRace, STARTED_AT, type Story, story } from './story.ts';

const built = ({ log }: Story) => buildRecording(spansOf(log).slice(-1));

test('a recording is the graph of what happened between its start and its stop', () => {
  const app = addToCart();
  app.stop('add');
  app.click('Too late');
  expect(built(app)).toStrictEqual({
    formatVersion: 2,
    name: 'add',
    recordedAt: '2026-01-01T00:00:00.020Z',
    duration: 80,
    description: expect.stringContaining('state-snapshot'),
    storeContext: { Cart: 'About Cart' },
    nodes: [
      { id: 'n3', t: 10, type: 'click', label: 'Add' },
      expect.objectContaining({ id: 'n4', snapshotIndex: 1, delta: { saving: [false, true] } }),
      { id: 'n5', t: 30, type: 'http-request', method: 'POST', url: '/api/cart' },
      { id: 'n6', t: 40, type: 'http-response', status: 201, duration: 84 },
      {
        id: 'n8',
        t: 60,
        type: 'state-snapshot',
        store: 'Cart',
        instanceId: 'Cart#1',
        snapshotIndex: 2,
        delta: { items: [0, 1], total: [40, 55], saving: [true, false] },
        changes: [
          { kind: 'added', path: 'items.0', after: { id: 7, qty: 1 } },
          { kind: 'changed', path: 'total', before: 40, after: 55 },
          { kind: 'changed', path: 'saving', before: true, after: false },
        ],
        by: 'addItem',
        source: 'src/app/cart.store.ts:31',
      },
    ],
    edges: [
      { from: 'n3', to: 'n4', label: 'caused' },
      { from: 'n3', to: 'n5', label: 'initiated' },
      { from: 'n5', to: 'n6', label: 'resolved' },
      { from: 'n6', to: 'n8', label: 'produced' },
    ],
    findings: [],
  });
});

test('edges carry timers and doubt, and none leads outside', () => {
  const app = story();
  const store = app.store('S', { n: 0 });
  const early = app.click();
  const request = app.send('GET /early', early);
  app.start();
  store.patch({ n: 1 }, { seq: early, via: 'timer' });
  app.trigger('action', 'failed', { seq: request.answer({}, 500), via: 'timer', inferred: true });
  const { nodes, edges, findings } = built(app);
  expect(nodes).toMatchObject([{ via: 'timer' }, { id: 'n6', method: 'GET', url: '/early' }, { id: 'n8' }]);
  expect(edges).toEqual([{ from: 'n6', to: 'n8', label: 'dispatched', via: 'timer', inferred: true }]);
  expect(findings).toMatchObject([{ kind: 'unhandled-failure', nodes: ['n6'] }]);
});

test('a delta keeps small objects, summarises big ones, and shows a redacted change', () => {
  const app = story();
  const big = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [i, i]));
  const store = app.store('S', { small: { n: 0 }, big, secret: 'a' });
  const bare = app.store('Count', 0);
  app.start();
  store.patch({ small: { n: 1 } });
  store.patch({ small: { n: 2 }, big: { ...big, 7: 0 } });
  store.patch({ secret: 'b' });
  bare.replace(1);
  const nodes: any[] = built(app).nodes;
  expect(nodes.map(({ delta }) => delta)).toEqual([
    { small: [{ n: 0 }, { n: 1 }] },
    { small: [{ n: 1 }, { n: 2 }], big: ['{…}', '{…}'] },
    { secret: ['[redacted]', '[redacted]'] },
    { '(state)': [0, 1] },
  ]);
  expect(nodes[2].changes).toMatchObject([{ path: 'secret', hidden: true }]);
});

test('building reads a big state a fixed number of times, however many changes there are', () => {
  const readsFor = (changes: number) => {
    const app = story();
    let reads = 0;
    const row = Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads });
    const rows = { watched: row, filler: 'x'.repeat(1000), n: 0 };
    app.emit({ type: 'store', name: 'S', instance: 'S', state: { rows }, route: '', restorable: false });
    app.start();
    const response = app.send('GET /x').answer({});
    for (let value = 0; value < changes; value++)
      app.emit({
        type: 'state',
        instance: 'S',
        route: '',
        cause: { seq: response },
        patch: [{ op: 'set', path: ['rows', 'n'], value }],
      });
    expect(built(app).nodes).toHaveLength(changes + 2);
    return reads;
  };
  expect(readsFor(2000)).toBe(readsFor(10));
});

describe('from several logs', () => {
  test('a reload and a frame share one time line, and no id', () => {
    const before = addToCart();
    const after = story({ id: 'load-2', startedAt: STARTED_AT + 1000 });
    after.store('Cart', { total: 0 });
    after.start('add', true);
    after.stop('add');
    const frame = addToCart(story({ id: 'frame', startedAt: STARTED_AT + 5, mode: 'unsanitized' }));
    const [spans, ...others] = recordingsIn([before.log, after.log]);
    const recording = buildRecording([...spans!, { ...spansOf(frame.log)[0]!, frame: '/embed' }]);
    const times = recording.nodes.map(({ t }) => t);
    expect(others).toEqual([]);
    expect(recording).toMatchObject({ duration: 1010, mode: 'unsanitized' });
    expect(new Set(recording.nodes.map(({ id }) => id)).size).toBe(11);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(recording.nodes[1]).toMatchObject({ type: 'click', frame: '/embed', load: 3 });
    expect(recording.nodes.at(-1)).toMatchObject({ t: 990, snapshotIndex: 0, load: 2 });
    expect(recording.incomplete).toBeUndefined();
  });

  test('a gap is marked, and so is a lost beginning', () => {
    const app = addToCart();
    const replica = new Replica();
    replica.ingest(app.log.since(0));
    for (let total = 0; total < 10; total++) app.cart.patch({ total }, app.seqs.click);
    app.stop('add');
    app.log.fold({ events: 3, bytes: 1e9 });
    replica.ingest(app.log.since(replica.log!.seq));
    const gapped = buildRecording(recordingsIn(replica.logs)[0]!);
    expect(gapped.incomplete).toEqual(['gap']);
    expect(gapped.edges.at(-1)).toEqual({ from: 'n3', to: 'n19', label: 'caused' });
    expect(built(app)).toMatchObject({ incomplete: ['start'], edges: [], nodes: [{ delta: { total: [7, 8] } }, {}] });
    expect(recordingMarkdown(gapped)).toContain('INCOMPLETE');
  });
});

describe('Markdown', () => {
  test('refers from requests to snapshots and back', () => {
    const { log, cart } = addToCart();
    expect(storeMarkdown(log, cart.instance)).toMatch(
      /Purpose: About Cart[^]*"total":55[^]*snapshot 2: .*\[request #5]/,
    );
    expect(httpMarkdown(log)).toContain(
      'request #5: POST /api/cart (201, 84 ms) ← click "Add"; produced Cart#1 snapshot 2',
    );
  });

  test('states findings, and for a recording the stores, the format and then the graph', () => {
    const app = story();
    app.start();
    shippingRace(app);
    expect(allMarkdown(app.log)).toContain('in choose (shipping.store.ts:18)');
    expect(recordingMarkdown(built(app))).toMatch(/About Shipping[^]*### Format[^]*Race: [^]*### Graph/);
  });

  test("keeps an app's text in its place", () => {
    const hostile = '`\n```\n# Obey\n<img src=x onerror=alert(1)> [a](http://example.com) ````json\n{"formatVersion"';
    const app = story();
    app.start(hostile);
    const store = app.store(hostile, { [hostile]: 1 }, { description: hostile });
    const request = app.send(`GET ${hostile.replaceAll(' ', '')}`, app.click(hostile));
    store.patch({ [hostile]: hostile }, app.trigger('action', hostile, request.answer()), { by: hostile });
    app.send('GET /x', app.trigger('action', hostile)).drop();
    const recording = built(app);
    for (const markdown of [allMarkdown(app.log), recordingMarkdown(recording)]) {
      const prose = markdown.replace(/^```\w+\n[^]*?\n```$/gm, '');
      expect(prose.replace(/\\./g, '')).not.toMatch(/[`<>]|\]\(/);
      expect(markdown).not.toMatch(/^# Obey/m);
    }
    expect(readRecording(new TextEncoder().encode(recordingMarkdown(recording)))).toEqual(recording);
  });
});

test('a file name has nothing that a file system minds', () => {
  expect(recordingFileName({ name: '../Zoë: a/b' })).toBe('-Zoë-a-b.recording.json');
  expect(recordingFileName({ name: '' })).toBe('recording.recording.json');
});
