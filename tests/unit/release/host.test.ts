import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildPart } from '../../../scripts/build/parts.ts';
import { createSandbox, type Sandbox } from '../../../scripts/sandbox.ts';
import { connectAgent } from '../../support/agent.ts';
import { releasedCli } from '../../support/release.ts';

const current = createSandbox();
const released = createSandbox(releasedCli());

beforeAll(() => buildPart('host'));
afterAll(() => [current, released].forEach((sandbox) => sandbox.remove()));

/** Each flag in a command's help, with `<>` if it takes a value. */
async function flagsOf(sandbox: Sandbox, command: string[]) {
  const { stdout } = await sandbox.cli(...command, '--help');
  expect(stdout).toContain(['Usage: stellar-devtools', ...command].join(' '));
  return [...stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)( <)?/gm)].map(([, flag, value]) => flag + (value ? ' <>' : ''));
}

test.each([[[]], [['install']], [['uninstall']], [['doctor']], [['mcp']]])(
  'stellar-devtools %j keeps its flags',
  async (command) => {
    const [before, now] = await Promise.all([flagsOf(released, command), flagsOf(current, command)]);
    expect(before).toContain('-h, --help');
    expect(now).toEqual(expect.arrayContaining(before));
  },
);

test.each(['--browser', '--agent'])('install %s keeps its choices', async (flag) => {
  const choicesOf = async (sandbox: Sandbox) =>
    /Choose from: (.*)\./.exec((await sandbox.cli('install', flag, 'none-such')).stderr)![1]!.split(', ');
  const [before, now] = await Promise.all([choicesOf(released), choicesOf(current)]);
  expect(now).toEqual(expect.arrayContaining(before));
});

async function offerOf(sandbox: Sandbox) {
  const { client, close } = await connectAgent(sandbox);
  try {
    return { ...(await client.listTools()), ...(await client.listResourceTemplates()) };
  } finally {
    await close();
  }
}

/** The ways in which an argument accepts less than it did. */
function* narrowings(before: any, now: any) {
  if (!now) return yield 'is gone';
  if (![now.type ?? before.type].flat().includes(before.type)) yield `is no longer of type ${before.type}`;
  if (now.enum && !before.enum?.every((choice: string) => now.enum.includes(choice))) yield 'has fewer choices';
  if (now.minimum > (before.minimum ?? -Infinity)) yield 'has a higher minimum';
  for (const limit of ['maximum', 'minLength', 'maxLength', 'pattern', 'required']) {
    if (limit in now && !(limit in before)) yield `has a new ${limit}`;
  }
}

/** What a caller of the released tool would miss. */
function* losses({ name, inputSchema, annotations }: Tool, tools: Tool[]) {
  const now = tools.find((tool) => tool.name === name);
  if (!now) return yield `${name} is gone`;
  if (annotations?.readOnlyHint && !now.annotations?.readOnlyHint) yield `${name} is no longer read-only`;
  for (const argument of now.inputSchema.required ?? []) {
    if (!inputSchema.required?.includes(argument)) yield `${name} now requires ${argument}`;
  }
  for (const [argument, schema] of Object.entries(inputSchema.properties ?? {})) {
    for (const loss of narrowings(schema, now.inputSchema.properties?.[argument])) yield `${name} ${argument} ${loss}`;
  }
}

test('the MCP server keeps its tools, their arguments and its resources', async () => {
  const [before, now] = await Promise.all([offerOf(released), offerOf(current)]);
  expect(before.tools).toHaveLength(15);
  expect(before.tools.flatMap((tool) => [...losses(tool, now.tools)])).toEqual([]);
  const templates = (offer: typeof now) => offer.resourceTemplates.map(({ uriTemplate }) => uriTemplate);
  expect(templates(now)).toEqual(expect.arrayContaining(templates(before)));
});

test('a narrower tool is noticed, and a wider one is not', () => {
  const tool = (properties: Record<string, object>, required: string[] = []): Tool => ({
    name: 'act',
    inputSchema: { type: 'object', properties, required },
  });
  const narrow = tool({ action: { type: 'string', enum: ['click'] } }, ['action']);
  const wide = tool({ action: { type: 'string', enum: ['click', 'drag'] }, target: { type: 'string' } });
  expect([...losses(narrow, [wide])]).toEqual([]);
  expect([...losses(wide, [narrow])]).toEqual([
    'act now requires action',
    'act action has fewer choices',
    'act target is gone',
  ]);
});
