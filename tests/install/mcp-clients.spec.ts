import { chromium } from '@playwright/test';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchOptions } from '../../scripts/browser/launch-options.ts';
import { freePort } from '../support/agent.ts';
import { expect } from '../support/test.ts';
import { test } from './project.ts';

/** Those that any server can pass. The others ask for test tools by name, or for what Stellar does not declare. */
const SCENARIOS = [
  'server-initialize',
  'ping',
  'tools-list',
  'resources-list',
  'resources-read-text',
  'prompts-list',
  'prompts-get-simple',
  'prompts-get-with-args',
  'server-sse-multiple-streams',
  'dns-rebinding-protection',
];

/** The resource and prompts that the suite asks for come from the page, as an app's would. */
const OFFERS = `{
  stellar.registerResource({ uri: 'test://static-text', name: 'Text', description: 'A text.', handler: () => 'Hello' });
  stellar.registerPrompt({ name: 'test_simple_prompt', description: 'Plain.', handler: () => 'Look at the cart.' });
  stellar.registerPrompt({
    name: 'test_prompt_with_arguments', description: 'With arguments.',
    arguments: [{ name: 'arg1', required: true }, { name: 'arg2', required: true }],
    handler: ({ arg1, arg2 }) => 'Compare ' + arg1 + ' with ' + arg2,
  });
}`;

const V2_CLIENT = `
  import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
  import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
  const { mode, url, stdio } = JSON.parse(process.argv[2]);
  const client = new Client({ name: 'v2', version: '1.0.0' }, { versionNegotiation: { mode } });
  await client.connect(url ? new StreamableHTTPClientTransport(new URL(url)) : new StdioClientTransport(stdio));
  const { tools } = await client.listTools();
  const { content } = await client.callTool({ name: 'stellar_snapshot', arguments: {} });
  const unknown = await client.callTool({ name: 'stellar_wy', arguments: {} }).catch(({ code }) => code);
  console.log(JSON.stringify({ tool: tools[0].name, text: content[0].text, unknown }));
  await client.close();`;

test("MCP's conformance suite and its v2 client pass against mcp and the relay", async ({
  project,
  sandbox,
  serve,
  page,
}) => {
  project.init();
  const packages = ['node@24', '@modelcontextprotocol/conformance@0.1', '@modelcontextprotocol/client@2'];
  await project.run(['npm', 'install', ...packages, await project.pack()]);
  const [http, bridge, relay] = [await freePort(), await freePort(), await freePort()];
  const cli = (args: string, ready: string) =>
    project.start([process.execPath, sandbox.cliFile, ...args.split(' ')], ready, sandbox.env);
  await cli(`mcp --http ${http} --bridge-port ${bridge}`, 'The token is in');
  const { url } = await serve('operate/plain.ts');
  // The suite also calls as a page of the server's own origin.
  await cli(`relay --port ${relay} --origin ${url} --origin http://127.0.0.1:${relay}`, 'plain HTTP');
  const token = (name: string) => readFileSync(join(sandbox.env['STELLAR_HOME']!, name), 'utf8');
  const servers = [
    { port: http, agentToken: token('token'), link: { url: `ws://127.0.0.1:${bridge}` } },
    {
      port: relay,
      agentToken: token('relay-agent-token'),
      link: { url: `ws://127.0.0.1:${relay}`, token: token('relay-page-token') },
    },
  ];
  writeFileSync(join(project.folder, 'v2.mjs'), V2_CLIENT);

  for (const { port, agentToken, link } of servers) {
    const greeted = page.waitForEvent('websocket').then((socket) => socket.waitForEvent('framesent'));
    await page.goto(url);
    await page.evaluate(`${OFFERS} void stellar.startStellar(stellar.withStellarBridge(${JSON.stringify(link)}))`);
    await greeted;
    const address = `http://127.0.0.1:${port}/mcp?token=${agentToken}`;
    const node = (...args: string[]) => project.run(['node_modules/.bin/node', ...args]);

    for (const scenario of SCENARIOS) {
      const { output } = await node(
        'node_modules/.bin/conformance',
        'server',
        '--url',
        address,
        '--scenario',
        scenario,
      );
      expect(output, scenario).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed/);
    }
    const stdio = { command: process.execPath, args: [sandbox.cliFile, 'mcp', '--bridge-port', '0'], env: sandbox.env };
    for (const way of port === http ? [{ url: address }, { stdio }] : [{ url: address }]) {
      for (const mode of ['legacy', 'auto']) {
        expect(JSON.parse((await node('v2.mjs', JSON.stringify({ mode, ...way }))).stdout)).toEqual({
          tool: 'stellar_describe',
          text: expect.stringContaining('Plain'),
          unknown: -32602,
        });
      }
    }
  }
});

test("Chrome DevTools MCP lists and runs Stellar's tools and the app's", async ({ project, sandbox, serve }) => {
  project.init();
  await project.run(['npm', 'install', 'node@24', 'chrome-devtools-mcp@1']);
  const { url } = await serve('operate/plain.ts', { body: '<button onclick="set({ count: 1 })">Count</button>' });

  for (const features of [[], ['--enable-features=WebMCP']]) {
    const port = await freePort();
    const browser = await chromium.launchPersistentContext(
      '',
      launchOptions([`--remote-debugging-port=${port}`, ...features]),
    );
    const client = new Client({ name: 'stellar-tests', version: '1.0.0' });
    try {
      const page = browser.pages()[0]!;
      await page.goto(url);
      await page.evaluate(`void stellar.registerTool({
        name: 'move',
        description: 'Moves the pin.',
        inputSchema: z.object({ to: z.tuple([z.number(), z.number()]), by: z.email().optional() }),
        handler: ({ to }) => (set({ to, password: 'first-hush-77' }), 'Moved.'),
      })`);
      const flags = ['--categoryExperimentalThirdParty', '--no-usageStatistics', '--no-performanceCrux'];
      const quiet = { CHROME_DEVTOOLS_MCP_NO_USAGE_STATISTICS: '1', CHROME_DEVTOOLS_MCP_NO_UPDATE_CHECKS: '1' };
      await client.connect(
        new StdioClientTransport({
          command: join(project.folder, 'node_modules/.bin/node'),
          args: ['node_modules/.bin/chrome-devtools-mcp', '--browserUrl', `http://127.0.0.1:${port}`, ...flags],
          cwd: project.folder,
          env: { ...sandbox.env, ...quiet },
          stderr: 'ignore',
        }),
      );
      const call = async (name: string, args = {}) =>
        ((await client.callTool({ name, arguments: args })).content as { text: string }[])[0]!.text;
      const pageId = Number(/^(\d+): /m.exec(await call('list_pages'))![1]);
      const run = (toolName: string, params: object) =>
        call('execute_3p_developer_tool', { pageId, toolName, params: JSON.stringify(params) });

      expect(await call('list_3p_developer_tools', { pageId })).toMatch(/stellar_why[^]*move/);
      expect(await run('move', { to: [3, 4], by: 'ana@shop.test' })).toContain('Moved.');
      expect(await run('move', { to: [3, 'north'] })).toContain('do not fit its schema');
      await run('stellar_act', { action: 'click', target: 'button' });
      const history = await run('stellar_history', { name: 'Plain' });
      expect(history).toMatch(/call move[^]*count.*Count/);
      expect(history).not.toContain('hush');
    } finally {
      await client.close();
      await browser.close();
    }
  }
});
