import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { WebSocket } from 'ws';

export const ANA = { agent: 'agent-token-of-ana-0001', page: 'page-token-of-ana-0001' };
export const BEN = { agent: 'agent-token-of-ben-0002', page: 'page/token+of=ben&0002' };

/** The SDK's client, connected to a relay on this machine. */
export async function relayAgent(port: number, token: string) {
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  const transport = new StreamableHTTPClientTransport(new URL(`http://127.0.0.1:${port}/mcp`), { requestInit });
  const client = new Client({ name: 'stellar-tests', version: '1.0.0' });
  await client.connect(transport);
  return {
    client,
    transport,
    /** A tool's text, be it an error's. */
    async text(name: string, args: Record<string, unknown> = {}, signal?: AbortSignal) {
      const { content } = (await client.callTool({ name, arguments: args }, undefined, { signal })) as CallToolResult;
      return content.flatMap((block) => (block.type === 'text' ? block.text : [])).join('\n');
    },
    close: () => client.close(),
  };
}

/** One JSON-RPC message or batch, as a client that keeps no stream open sends it. */
export function post(port: number, token: string, body: unknown, headers: Record<string, string> = {}) {
  return fetch(`http://127.0.0.1:${port}/mcp`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${token}`,
      accept: 'application/json, text/event-stream',
      'content-type': 'application/json',
      ...headers,
    },
    body: JSON.stringify(body),
  });
}

export const PING = { jsonrpc: '2.0', id: 1, method: 'ping' };

export async function initialize(port: number, token: string, headers?: Record<string, string>) {
  const params = { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'tests', version: '1' } };
  const response = await post(port, token, { jsonrpc: '2.0', id: 1, method: 'initialize', params }, headers);
  await response.text();
  return { status: response.status, session: { 'mcp-session-id': response.headers.get('mcp-session-id') ?? '' } };
}

/** Opens a socket as a page does. `status` is 101, or that of the refusal. */
export async function pageSocket(port: number, token: string, origin: string | null = 'https://preview.test') {
  const url = `ws://127.0.0.1:${port}/__stellar?${new URLSearchParams({ token })}`;
  const socket = new WebSocket(url, { origin: origin ?? undefined });
  const closed = new Promise((resolve) => socket.on('close', resolve));
  const status = await new Promise<number>((resolve) => {
    socket.on('open', () => resolve(101)).on('error', ({ message }) => resolve(Number(/\d{3}$/.exec(message)?.[0])));
  });
  return { socket, status, closed };
}
