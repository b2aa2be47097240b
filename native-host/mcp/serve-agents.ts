import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { finished } from 'node:stream';
import { messageOf } from '../../core/protocol/peer.ts';
import { holdBridge } from '../bridge/hold-bridge.ts';
import { Network } from '../hub/network.ts';
import { MAX_MESSAGE_BYTES } from '../system/wire.ts';
import { cancelledBy } from './cancelled-by.ts';
import { serveHttp } from './serve-http.ts';
import { serveAgent, type AgentOptions } from './server.ts';

const CHECK_PARENT_MS = 1_000;
/** A script that pipes its requests in has closed the input before the answers are ready. */
const LAST_ANSWERS_MS = 3_000;

interface McpOptions extends AgentOptions {
  bridgePort: number;
  allowOrigin?: string[];
  http?: number;
}

async function serveStdio(network: Network, options: AgentOptions): Promise<void> {
  const transport = new StdioServerTransport(process.stdin, process.stdout, { maxBufferSize: MAX_MESSAGE_BYTES });
  const unanswered = new Set<unknown>();
  const exitIfDone = (): void => {
    if (process.stdin.readableEnded && !unanswered.size) process.stdout.write('', () => process.exit());
  };

  transport.onmessage = (message) => {
    if ('method' in message && 'id' in message) unanswered.add(message.id);
    else unanswered.delete(cancelledBy(message));
  };
  const send = transport.send.bind(transport);
  transport.send = async (message) => {
    await send(message);
    if ('id' in message && unanswered.delete(message.id)) exitIfDone();
  };
  transport.onerror = (error) => console.error(`stellar-devtools: could not read a message: ${error.message}`);
  // The transport stops reading for good after a message that is over its limit.
  transport.onclose = () => process.exit(1);
  finished(process.stdin, { writable: false }, () => {
    exitIfDone();
    setTimeout(() => process.exit(), LAST_ANSWERS_MS);
  });
  process.stdout.on('error', () => process.exit());
  // The input stays open after the client's death when another of its children has inherited the pipe.
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && process.exit(), CHECK_PARENT_MS);
  await serveAgent(network, transport, options);
}

/** The `mcp` command. */
export async function serveAgents(options: McpOptions, home: string): Promise<void> {
  const { bridgePort, allowOrigin = [], http } = options;
  const network = new Network(home, allowOrigin);
  await (http === undefined ? serveStdio(network, options) : serveHttp(network, home, http, options));
  if (!bridgePort) return;
  const onProblem = (problem?: string): void => void (network.bridgeProblem = problem);
  holdBridge({ home, port: bridgePort, origins: allowOrigin, onProblem }).catch((error: unknown) => {
    onProblem(messageOf(error));
    console.error(`stellar-devtools: there is no bridge: ${messageOf(error)}`);
  });
}
