import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import type { CallToolResult, ClientCapabilities } from '@modelcontextprotocol/sdk/types.js';
import { expect } from '@playwright/test';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import type { Sandbox } from '../../scripts/sandbox.ts';

export interface AgentOptions {
  /** A free one by default. */
  bridgePort?: number;
  /** More arguments for `stellar-devtools mcp`. */
  args?: string[];
  /** The command that runs it, where that is not this Node.js. */
  runtime?: string[];
  capabilities?: ClientCapabilities;
}

export type Agent = Awaited<ReturnType<typeof connectAgent>>;

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The SDK's MCP client, connected over stdio to a real `stellar-devtools mcp` process. */
export async function connectAgent(sandbox: Sandbox, options: AgentOptions = {}) {
  const bridgePort = options.bridgePort ?? (await freePort());
  const [command = process.execPath, ...flags] = options.runtime ?? [];
  const transport = new StdioClientTransport({
    command,
    args: [...flags, sandbox.cliFile, 'mcp', '--bridge-port', String(bridgePort), ...(options.args ?? [])],
    env: sandbox.env,
    cwd: sandbox.folder,
    stderr: 'pipe',
  });
  let stderr = '';
  transport.stderr?.on('data', (chunk) => (stderr += chunk));
  const client = new Client({ name: 'stellar-tests', version: '1.0.0' }, { capabilities: options.capabilities });
  await client.connect(transport).catch((cause) => {
    throw new Error(`stellar-devtools mcp did not start:\n${stderr}`, { cause });
  });

  async function call(name: string, args: Record<string, unknown> = {}) {
    const result = (await client.callTool({ name, arguments: args })) as CallToolResult;
    const text = result.content.flatMap((block) => (block.type === 'text' ? [block.text] : [])).join('\n');
    return { ...result, isError: result.isError === true, text };
  }

  return {
    client,
    bridgePort,
    pid: transport.pid as number,
    stderr: () => stderr,
    /** A tool's result, errors included, with its text blocks joined as `text`. */
    call,
    /** A tool's text. Throws if the tool answers with an error. */
    async text(name: string, args?: Record<string, unknown>): Promise<string> {
      const { isError, text } = await call(name, args);
      if (isError) throw new Error(`${name} answered with an error: ${text}`);
      return text;
    },
    /** Waits until `stellar_describe` succeeds and mentions this, such as a store's name. */
    async sees(expected: string): Promise<void> {
      await expect(async () => {
        expect(await call('stellar_describe')).toMatchObject({
          isError: false,
          text: expect.stringContaining(expected),
        });
      }).toPass({ timeout: 30_000, intervals: [50, 100, 250] });
    },
    close: () => client.close(),
  };
}
