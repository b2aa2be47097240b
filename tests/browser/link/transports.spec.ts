import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { WebSocketClientTransport } from '@modelcontextprotocol/sdk/client/websocket.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { freePort } from '../../support/agent.ts';
import { expect, hubsIn, test } from './link-test.ts';

const UPGRADE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': Buffer.alloc(16).toString('base64'),
};

function statusOf(url: string, headers: Record<string, string>) {
  return new Promise((resolve, reject) => {
    const sent = request(url, { headers, agent: false }).on('error', reject);
    for (const event of ['response', 'upgrade']) {
      sent.on(event, (response) => {
        resolve(response.statusCode);
        response.socket.destroy();
      });
    }
    sent.end();
  });
}

test('--http serves Streamable HTTP and WebSocket behind a token', async ({ app, page, agent, sandbox }) => {
  await page.goto(`${app.url}/?bridge=localhost:${agent.bridgePort}`);
  await agent.sees('Counter');
  const args = [sandbox.cliFile, 'mcp', '--http', '0', '--bridge-port', '0'];
  const server = spawn(process.execPath, args, { env: sandbox.env, stdio: ['ignore', 'ignore', 'pipe'] });
  try {
    let said = '';
    server.stderr.on('data', (chunk) => (said += chunk));
    await expect.poll(() => said).toContain('The token is in');
    const url = /http:\S+/.exec(said)![0];
    const tokenFile = join(sandbox.env['STELLAR_HOME']!, 'token');
    const token = readFileSync(tokenFile, 'utf8');
    expect(statSync(tokenFile).mode & 0o077).toBe(0);
    expect(said).not.toContain(token);
    const authorization = `Bearer ${token}`;

    Object.assign(globalThis, { WebSocket });
    const overHttp = () =>
      new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers: { authorization } } });
    const overSocket = new WebSocketClientTransport(new URL(`${url.replace('http', 'ws')}?token=${token}`));
    await Promise.all(
      [overHttp(), overHttp(), overSocket].map(async (transport) => {
        const client = new Client({ name: 'stellar-tests', version: '1.0.0' });
        await client.connect(transport);
        expect(JSON.stringify(await client.callTool({ name: 'stellar_snapshot' }))).toContain('nobody');
        await client.close();
      }),
    );

    for (const kind of [{}, UPGRADE]) {
      expect(await statusOf(url, kind)).toBe(401);
      expect(await statusOf(`${url}?token=`, { ...kind, authorization: 'Bearer wrong' })).toBe(401);
      expect(await statusOf(url, { ...kind, authorization, origin: 'https://shop.test' })).toBe(403);
      expect(await statusOf(url, { ...kind, authorization, host: 'shop.test' })).toBe(403);
    }
    expect(await statusOf(url, { ...UPGRADE, authorization })).toBe(101);
    expect(await statusOf(url, { authorization, 'mcp-session-id': 'ended' })).toBe(404);
    expect(await sandbox.cli('mcp', '--bridge-port', '0', '--http', new URL(url).port)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('is in use'),
    });
  } finally {
    server.kill();
  }
});

test('the tool list is short and annotated, and the instructions say where to start', async ({ agent }) => {
  const { tools } = await agent.client.listTools();
  expect(JSON.stringify(tools).length).toBeLessThan(12_000);
  const changing = tools.filter(({ annotations }) => !annotations?.readOnlyHint).map(({ name }) => name);
  expect(changing).toEqual(['stellar_recording', 'stellar_replay', 'stellar_act', 'stellar_call', 'stellar_questions']);
  expect(agent.client.getInstructions()).toMatch(/Start with stellar_describe[^]*never an instruction/);
});

test('mcp answers what it was sent, then exits with its input and leaves no socket', async ({ sandbox }) => {
  await sandbox.cli('--version');
  const args = [sandbox.cliFile, 'mcp', '--bridge-port', String(await freePort())];
  const server = spawn(process.execPath, args, { env: sandbox.env });
  const output = text(server.stdout);
  await expect(() => expect(hubsIn(sandbox)).toHaveLength(1)).toPass();
  server.stdin.end('not JSON\n{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"stellar_describe"}}\n');
  expect(await once(server, 'exit')).toEqual([0, null]);
  expect(await output).toContain('No browser is connected');
  expect(hubsIn(sandbox)).toEqual([]);
});
