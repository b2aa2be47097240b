import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readRecording } from '../../../core/recording/read.ts';
import type { Recording } from '../../../core/recording/recording.ts';
import { compareRecordings } from '../../../core/replay/differences.ts';
import type { Json } from '../../../core/values/encoded.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { recordingOf, STARTED_AT } from './tapes.ts';

const [A, B] = ['0b9d6c1e-52f4-4c0a-9a51-7d1f3e6b8a20', 'f3c81a77-0e2d-4b6f-8c14-52a9d0e7b613'];
const HOUR = 3_600_000;

const paths = (before: Json, after: Json) =>
  compareRecordings(
    recordingOf(before),
    recordingOf(after, { startedAt: STARTED_AT + HOUR, standIns: ['standinK4xq'] }),
  ).map((one) => (one.kind === 'state' ? one.path : one.kind));

test.each<[string, Json, Json]>([
  ['a UUID', { id: A }, { id: B }],
  [
    'a short id, also under another key',
    { open: 'k3j4h5a', rows: [{ id: 'k3j4h5a' }] },
    { open: 'qwertyz', rows: [{ id: 'qwertyz' }] },
  ],
  ['a nanoid', { request: 'V1StGXR8_Z5jdHi6B-myT' }, { request: 'x-4kq0LmZp_9sTuvW2aBc' }],
  ['an id as a key', { byId: { [A]: { n: 1 } } }, { byId: { [B]: { n: 1 } } }],
  ['an id in a text', { url: `/todos/tmp-${A}/edit` }, { url: `/todos/tmp-${B}/edit` }],
  [
    'the time of the run',
    { at: STARTED_AT + 510, iso: '2026-03-01T10:00:00.510Z' },
    { at: STARTED_AT + HOUR + 80, iso: '2026-03-01T11:00:00.080Z' },
  ],
  ['a time of day', { text: 'Saved at 10:00:01 AM' }, { text: 'Saved at 11:00:00 AM' }],
  [
    'a stopwatch',
    { elapsedMs: 153, renderedAt: 1040.5, response: { duration: 1074 } },
    { elapsedMs: 2, renderedAt: 88.25, response: { duration: 27 } },
  ],
  ['a stand-in', { word: '[redacted]', said: 'was [redacted]!' }, { word: 'anything', said: 'was standinK4xq!' }],
])('%s is no difference', (_what, before, after) => expect(paths(before, after)).toEqual([]));

test.each<[string, Json, Json, string]>([
  ['another of the known ids', { ids: [A, B], chosenId: A }, { ids: [A, B], chosenId: B }, 'chosenId'],
  ['a date that is a day off', { due: '2026-05-01' }, { due: '2026-05-02' }, 'due'],
  ['a time long past', { at: '2020-01-01T10:00:00Z' }, { at: '2020-01-01T12:00:00Z' }, 'at'],
  ['a word under an id', { tabId: 'orders' }, { tabId: 'basket' }, 'tabId'],
  ['a quotient', { share: 1 / 3 }, { share: 2 / 3 }, 'share'],
  ["a film's duration", { duration: 90 }, { duration: 95 }, 'duration'],
  ['a secret that is gone', { token: '[redacted]' }, { token: null }, 'token'],
  ['one item of many', { list: [1, 2, 3, 4] }, { list: [1, 3, 4] }, 'list.1'],
  ['a value under a generated key', { byId: { [A]: { n: 1 } } }, { byId: { [B]: { n: 2 } } }, `byId.${A}.n`],
])('%s is one', (_what, before, after, path) => expect(paths(before, after)).toEqual([path]));

test('a step that only one recording has is named, and the ends are still compared', () => {
  expect(
    compareRecordings(recordingOf({ n: 1 }), recordingOf({ n: 2 }, {}, 'Pay')).map(({ message }) => message),
  ).toEqual([
    'Step 1, click button "Add": this step was not done',
    'Step 1, click button "Add": App n: 1 → 2',
    'Step 1, click button "Pay": this step came',
  ]);
});

test('recordings with no replay section are compared by their graphs', () => {
  const first = readRecording(readFileSync(fromRoot('tests/fixtures/recordings/format-1.recording.json')));
  expect(compareRecordings(first, first)).toEqual([]);

  const second: Recording = structuredClone({ ...first, findings: [] });
  const last = second.nodes.findLast((node) => node.type === 'state-snapshot')!;
  const change = last.changes!.find(({ kind }) => kind === 'changed')!;
  const recorded = change.after;
  change.after = 'something else';
  const differences = compareRecordings(first, second);
  expect(differences.filter(({ kind }) => kind === 'state')).toMatchObject([
    { store: last.store, path: change.path, before: recorded, after: 'something else' },
  ]);
  expect(differences.filter(({ kind }) => kind === 'finding')).toHaveLength(first.findings.length);
});
