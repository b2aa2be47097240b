import type { Server } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { BRIDGE_PATH, MAX_SOCKET_MESSAGE_BYTES } from '../../core/protocol/bridge.ts';
import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { errorCode } from '../system/home.ts';
import { startHub, type Hub } from '../hub/hub.ts';
import { listenOn, type Service } from '../system/loopback.ts';
import { BridgedPages } from './bridged-pages.ts';
import { KNOCK_IMAGE, knockHeaders } from './knock.ts';

const TAKEOVER_MS = 250;

interface BridgeOptions {
  home: string;
  port: number;
  /** The origins beside loopback that this process lets in. */
  origins: string[];
  /** Why this process does not hold the port, or nothing once it does. */
  onProblem(problem?: string): void;
}

/** Every `mcp` process tries for the port for as long as it lives. The one that has it is a hub for all of them. */
export async function holdBridge({ home, port, origins: ownOrigins, onProblem }: BridgeOptions): Promise<void> {
  let othersOrigins: string[] = [];
  const allows = (origin = ''): boolean =>
    isLoopbackOrigin(origin) || ownOrigins.includes(origin) || othersOrigins.includes(origin);
  const pages = new BridgedPages((frames) => hub.frames(frames));
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_SOCKET_MESSAGE_BYTES });

  const service: Service = {
    path: BRIDGE_PATH,
    check: ({ headers }) =>
      allows(headers.origin)
        ? undefined
        : { status: 403, reason: 'This origin is not shared. Name it with "stellar-devtools mcp --allow-origin".' },
    request: ({ headers }, response) =>
      response.writeHead(200, knockHeaders(headers.origin as string)).end(KNOCK_IMAGE),
    upgrade: (request, socket, head) =>
      sockets.handleUpgrade(request, socket, head, (page) => pages.accept(page, request.headers.origin as string)),
  };

  async function take(address: '127.0.0.1' | '::1'): Promise<Server> {
    for (;;) {
      try {
        return await listenOn(address, port, service);
      } catch (error) {
        if (errorCode(error) !== 'EADDRINUSE') throw error;
        if (address === '127.0.0.1') onProblem(`another program holds port ${port}. End it, or pass --bridge-port`);
        await delay(TAKEOVER_MS);
      }
    }
  }

  const server = await take('127.0.0.1');
  onProblem();
  let hub: Hub;
  try {
    hub = startHub({
      home,
      kind: 'bridge',
      tool: (call) => pages.call(call),
      onPresence({ origins }) {
        othersOrigins = origins;
        pages.keepOnly(allows);
      },
    });
  } catch (error) {
    // A process that cannot write to the home folder leaves the port to one that can.
    server.close();
    throw error;
  }
  // Not every machine has IPv6.
  await take('::1').catch(() => undefined);
}
