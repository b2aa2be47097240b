import { parse as parseJsonc } from 'jsonc-parser';
import { lstatSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { afterAll, describe, expect, test } from 'vitest';
import { formatOf } from '../../../native-host/setup/agents.ts';
import { addServer, removeServer } from '../../../native-host/setup/config-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'stellar-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

const server = { command: 'C:\\Zoë 山田\\$& "host"', args: ['mcp'] };
const json = formatOf('cursor');
const toml = formatOf('codex');
let count = 0;

function fileWith(content: string | Buffer) {
  const file = join(folder, String(count++));
  writeFileSync(file, content, { mode: 0o600 });
  return file;
}
const read = (file: string) => readFileSync(file, 'utf8');

const COMMENTED = `// mine
{
\t"mcpServers": {
\t\t/* first */ "db": { "command": "db" }, // why
\t\t"ci": {"url":"http://example.com/a//b"},
\t},
\t"big": 12345678901234567890
}
`;
const CODEX = `# mine
model = "x" # why
list = [
  [1, 2],
]

[mcp_servers.db]
command = "db"
`;

describe.each([
  ['comments, tabs and trailing commas', json, COMMENTED, 'utf8'],
  ['CRLF and a byte-order mark', json, `\uFEFF${COMMENTED.replaceAll('\n', '\r\n')}`, 'utf8'],
  ['UTF-16', json, `\uFEFF${COMMENTED}`, 'utf16le'],
  ['one line', json, '{"mcpServers":{"db":{"command":"db"}}}', 'utf8'],
  ['TOML', toml, CODEX, 'utf8'],
  ['TOML with CRLF', toml, CODEX.replaceAll('\n', '\r\n'), 'utf8'],
] as const)('a config with %s', (_, format, text, encoding) => {
  test('gains the server once, and is the same bytes again without it', () => {
    const file = fileWith(Buffer.from(text, encoding));
    expect(addServer(file, format, server)).toBe(true);
    const edited = readFileSync(file, encoding).replace('\uFEFF', '');
    const servers = format === toml ? parseToml(edited)['mcp_servers'] : parseJsonc(edited).mcpServers;
    expect(servers).toMatchObject({ stellar: server, db: { command: 'db' } });
    if (text.includes('\r')) expect(edited).not.toMatch(/(?<!\r)\n/);

    expect(addServer(file, format, server)).toBe(false);
    expect(removeServer(file, format, server)).toBe(true);
    expect(readFileSync(file, encoding)).toBe(text);
  });
});

test.each(['', '  \n', '// nothing yet', '{}', '{ "theme": "dark" }', '{ "mcpServers": {} }'])(
  'a config with no servers gains one: %j',
  (text) => {
    const file = fileWith(text);
    addServer(file, json, server);
    expect(parseJsonc(read(file))).toEqual({ ...parseJsonc(text), mcpServers: { stellar: server } });
  },
);

test('VS Code has its own key, and a missing file is made', () => {
  const file = join(folder, '.vscode', 'mcp.json');
  addServer(file, formatOf('vscode'), server);
  expect(JSON.parse(read(file))).toEqual({ servers: { stellar: { type: 'stdio', ...server } } });
});

test("an old entry gets the new command, and keeps the person's options", () => {
  const args = ['old.mjs', 'mcp', '--bridge-port', '5000'];
  const wanted = { command: server.command, args: args.slice(1), env: { A: '1' } };
  const inJson = fileWith(JSON.stringify({ mcpServers: { db: {}, stellar: { ...wanted, command: 'node', args } } }));
  addServer(inJson, json, server);
  expect(JSON.parse(read(inJson)).mcpServers.stellar).toEqual(wanted);
  removeServer(inJson, json, server);
  expect(JSON.parse(read(inJson))).toEqual({ mcpServers: { db: {} } });

  const inToml = fileWith(`[mcp_servers."stellar"]
command = 'node' # pinned
args = [
  ${args.map((arg) => `"${arg}"`).join(',\n  ')}
]
[mcp_servers.stellar.env]
A = "1"

# about the next
[next]
`);
  addServer(inToml, toml, server);
  expect(parseToml(read(inToml))['mcp_servers']).toEqual({ stellar: wanted });
  expect(read(inToml)).toContain('# pinned');
  removeServer(inToml, toml, server);
  expect(read(inToml).trim()).toBe('# about the next\n[next]');
});

test('an entry that runs something else is not removed', () => {
  const file = fileWith('{ "mcpServers": { "stellar": { "command": "other" } } }');
  expect(removeServer(file, json, server)).toBe(false);
});

test.each([
  { command: 'npx', args: ['-y', 'stellar-mcp'] },
  { command: 'stellar', args: ['mcp'] },
  { command: 'node', args: ['/home/dev/stellar-devtools/notes-server.js'] },
  { url: 'https://mcp.stellar.test' },
])('another server named stellar is left alone: %j', (stellar) => {
  const text = JSON.stringify({ mcpServers: { stellar } });
  const file = fileWith(text);
  expect(() => addServer(file, json, server)).toThrow('another server named "stellar"');
  expect(read(file)).toBe(text);
});

test.each([
  { command: '/home/other/.stellar-devtools/host/stellar-devtools', args: ['mcp'] },
  { command: 'cmd', args: ['/c', 'C:\\s\\host\\stellar-devtools.cmd', 'mcp'] },
  { command: 'npx', args: ['stellar-devtools@0.5.0', 'mcp'] },
])('another copy of Stellar is replaced: %j', (stellar) => {
  const file = fileWith(JSON.stringify({ mcpServers: { stellar } }));
  addServer(file, json, server);
  expect(JSON.parse(read(file))).toEqual({ mcpServers: { stellar: server } });
});

test('Copilot CLI gets the type and the tools that it asks for', () => {
  const file = fileWith('');
  addServer(file, formatOf('copilot-cli'), server);
  expect(JSON.parse(read(file))).toEqual({ mcpServers: { stellar: { type: 'local', tools: ['*'], ...server } } });
});

test.each([
  [json, '{\n  "mcpServers": {\n    "a": ', /not valid JSON .* line 3/],
  [json, '[]', /top level is not an object/],
  [json, '{ "mcpServers": [] }', /"mcpServers" is not an object/],
  [json, '{ "mcpServers": { "a": {} }, "mcpServers": { "b": {} } }', /cannot be edited safely/],
  [json, Buffer.from('{ "name": "Zoë" }', 'latin1'), /not UTF-8/],
  [toml, 'a = 1\nb = ', /not valid TOML \(line 2\)/],
  [toml, 'mcp_servers = { db = { command = "db" } }', /cannot be edited safely/],
])('an unreadable config is left untouched (%#)', (format, content, message) => {
  const file = fileWith(content);
  expect(() => addServer(file, format, server)).toThrow(message);
  expect(readFileSync(file)).toEqual(Buffer.from(content));
});

test('a link stays a link, and a private file private', () => {
  const real = fileWith('{}');
  const link = join(folder, 'link.json');
  symlinkSync(real, link);
  addServer(link, json, server);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(read(real)).toContain('stellar');
  expect(statSync(real).mode & 0o777).toBe(0o600);
});
