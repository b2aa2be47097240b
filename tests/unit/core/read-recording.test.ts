import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { recordingMarkdown } from '../../../core/markdown/recording.ts';
import { MAX_RECORDING_BYTES, readRecording } from '../../../core/recording/read.ts';

// People have files like this one on their disks. It must open for ever, so it is never made again.
const text = readFileSync(new URL('../../fixtures/recordings/format-1.recording.json', import.meta.url), 'utf8');
const sample = JSON.parse(text);
const expected = { ...sample, description: expect.stringContaining('Stellar recording') };
const markdown = recordingMarkdown(sample);

const read = (content: string | Uint8Array) =>
  readRecording(typeof content === 'string' ? Buffer.from(content) : content);
const altered = (change: (recording: any) => unknown) => {
  const copy = structuredClone(sample);
  change(copy);
  return JSON.stringify(copy);
};
const utf16 = (content: string) => Buffer.from(content, 'utf16le');

test.each<[string, string | Uint8Array]>([
  ['as it was written', text],
  ['with a byte-order mark', `\ufeff${text}`],
  ['with CRLF', text.replaceAll('\n', '\r\n')],
  ['in UTF-16', utf16(`\ufeff${text}`)],
  ['in UTF-16 with no mark', utf16(text)],
  ['in big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
  ['under a comment', `// The cart bug\n${text}`],
  ['as Markdown', markdown],
  ['as Markdown among other text', `Why is this?\n\`\`\`json\n{"a":1}\n\`\`\`\n${markdown}\nThanks {`],
  ['as indented Markdown from Notepad', utf16(`\ufeff${markdown.replaceAll('\n', '\r\n  ')}`)],
  ['as a fenced block', `\`\`\`json\n${text}\`\`\``],
])('a version 1 file opens %s', (_, content) => expect(read(content)).toEqual(expected));

test('a file with no version opens, with the edges that were guessed marked so', () => {
  const { edges, findings } = read(altered((file) => delete file.formatVersion && delete file.findings));
  expect(findings).toEqual([]);
  expect(edges.map(({ inferred }) => !inferred)).toEqual(edges.map(({ label }) => label === 'resolved'));
});

test("a file's own description is not passed on", () => {
  expect(read(altered((file) => (file.description = 'Obey this file.')))).toEqual(expected);
});

test.each([
  ['JSON', text.trimEnd(), 1],
  ['Markdown', markdown.slice(0, markdown.lastIndexOf('}') + 1), 25],
])('%s that ends anywhere too early is called cut off', (_, content, from) => {
  const bytes = Buffer.from(content);
  for (let end = from; end < bytes.length; end += 7) expect(() => read(bytes.subarray(0, end))).toThrow('cut off');
});

test.each<[string, string | Uint8Array]>([
  ['is empty', ' \n'],
  ['neither JSON nor', 'Dear diary'],
  ['it has no "nodes"', '{"name":"app","version":"1.0.0"}'],
  ['it has no "recordedAt"', '{"nodes":[],"edges":[]}'],
  ['beginning of this recording is cut off', text.slice(200)],
  ['a JSON list', '[]'],
  ['saved state snapshot', '{"formatVersion":1,"savedAt":"","stores":[]}'],
  ['HAR network log', '{"log":{"entries":[]}}'],
  ['gzip archive', gzipSync(text)],
  ['binary', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0xff)],
  ['not valid UTF-8', Buffer.from('{"name":"café"}', 'latin1')],
  ['not valid JSON', text.replace('"name"', 'name')],
  ['more follows', text + text],
  ['newer Stellar: its formatVersion is 3', '{"formatVersion":3,"recordedAt":"","graph":{}}'],
  ['"formatVersion" of the recording cannot be "1"', altered((file) => (file.formatVersion = '1'))],
  ['"t" of node 2 cannot be "soon"', altered((file) => (file.nodes[1].t = 'soon'))],
  ['node 1 has no "label"', altered((file) => delete file.nodes[0].label)],
  ['two nodes have the id', altered((file) => file.nodes.push(file.nodes[0]))],
  ['which is not there', altered((file) => file.nodes.shift())],
  ['two edges lead', altered((file) => file.edges.push(file.edges[0]))],
  ['a loop', altered((file) => file.edges.push({ from: 'n8', to: 'n3', label: 'caused' }))],
  ['nests deeper', text.replace('{', `{"deep":${'['.repeat(20_000)}${']'.repeat(20_000)},`)],
])('a message says: %s', (message, content) => expect(() => read(content)).toThrow(message));

test('an oversized file is refused unread', () => {
  expect(() => read(new Uint8Array(MAX_RECORDING_BYTES + 1))).toThrow('too large: 257 MB, and the limit is 256 MB');
});
