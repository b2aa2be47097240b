import { transformSync } from 'esbuild';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { recordingMarkdown } from '../../../core/markdown/recording.ts';
import { readRecording } from '../../../core/recording/read.ts';
import { specOf } from '../../../core/replay/spec.ts';
import { standInFor } from '../../../instrumentation/observers/tape/stand-ins.ts';
import { isCardNumber } from '../../../instrumentation/values/secrets/numbers.ts';
import { recordingOf } from './tapes.ts';

const read = (recording: object) => readRecording(Buffer.from(JSON.stringify(recording)));
const click = (target: object) => ({ kind: 'step', t: 1, action: 'click', target: { role: '', name: '', ...target } });

test('a file keeps its section, and Markdown leaves it out', () => {
  const recording = recordingOf({ n: 1 });
  expect(read(recording).replay).toEqual(recording.replay);
  expect(readRecording(Buffer.from(recordingMarkdown(recording)))).not.toHaveProperty('replay');
});

test.each<[object, string]>([
  ...[
    '//elsewhere.test/',
    '/\\elsewhere.test',
    '/\t/elsewhere.test',
    'https://elsewhere.test/',
    'javascript:void 0',
    '@elsewhere.test',
  ].map((address): [object, string] => [{ address }, 'replay.loads.0.address']),
  [{ origin: 'file:///' }, 'replay.loads.0.origin'],
  [{ cues: [click({ path: 'input[value^="a"]' })] }, 'cues.0.target.path'],
  [{ cues: [{ kind: 'step', t: 1, action: 'evaluate' }] }, 'cues.0'],
  [{ cues: [{ kind: 'response', t: 1, of: 3 }] }, 'cues.0.of'],
  [{ exchanges: [{ method: 'GET', url: '/', status: 101 }] }, 'exchanges.0.status'],
  [{ storage: undefined }, 'has no "replay.loads.0.storage"'],
])('a section with %j is refused', (flaw, named) => expect(() => read(recordingOf({}, flaw))).toThrow(named));

test('a newer section, and none, each say what to do', () => {
  expect(() => read({ ...recordingOf({}), replay: { version: 2 } })).toThrow('Update Stellar');
  expect(() => specOf({ ...recordingOf({}), replay: undefined })).toThrow('"Reload and record"');
});

test.each([
  "'); breakOut(); ('",
  '"+breakOut()+"',
  '`${breakOut()}`',
  '*/ breakOut() /*',
  'a\nbreakOut()',
  'a\u2028breakOut()',
  "\\'+breakOut()//",
])('the text %j stays data in a spec', async (text) => {
  const { code } = transformSync(specOf(recordingOf({ [text]: text }, {}, text), text), {
    loader: 'ts',
    format: 'cjs',
  });
  const seen: unknown[] = [];
  let ran: Promise<void> | undefined;
  const stellar = { replay: (file: string) => (seen.push(file), { differences: [] }), state: () => undefined };
  const entry = {
    test: Object.assign((_title: string, _details: object, body: any) => (ran = body({ stellar })), { use() {} }),
    expect: () => ({ toBe: (value: unknown) => seen.push(value), toEqual() {} }),
  };
  runInNewContext(code, { require: () => entry, breakOut: () => seen.push('code ran') });
  await ran;
  expect(seen).toEqual([text, text]);
});

test('with no finding, a spec asserts the values that will be the same next time', () => {
  const state = { total: 55, savedAt: 1772359200000, rows: [{ id: 'k3j4h5a', name: 'Pear' }], token: '[redacted]' };
  expect(specOf(recordingOf(state)).match(/stellar\.state.*/g)).toEqual([
    "stellar.state('App', 'total')).toBe(55);",
    "stellar.state('App', 'rows.0.name')).toBe('Pear');",
  ]);
});

test.each<[string, RegExp]>([
  ['7391', /^\d{4}$/],
  ['Gardening-42', /^(?=.*[A-Z])(?=.*[a-z])(?=.*\d)(?=.*\W).{12}$/],
  ['ada@example.test', /^[\w.]+@example\.com$/],
  ['0b9d6c1e-52f4-4c0a-9a51-7d1f3e6b8a20', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/],
  ['123-45-6789', /^\d{3}-\d\d-\d{4}$/],
  ['tok_madeUp00112233445566', /^sta_ndin\w{16}$/],
])('a stand-in for %s has its form', (secret, form) => {
  const standIn = standInFor(secret);
  expect(standIn).toMatch(form);
  expect(standIn).not.toBe(secret);
});

test("a card's stand-in passes its check", () => expect(isCardNumber(standInFor('4012 8888 8888 1881'))).toBe(true));
