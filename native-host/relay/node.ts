import { getRequestListener } from '@hono/node-server';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { MAX_SOCKET_MESSAGE_BYTES } from '../../core/protocol/bridge.ts';
import { refuseUpgrade } from '../system/loopback.ts';
import type { Relay } from './api.ts';
import type { Runtime } from './upgrade.ts';

export interface ServeOptions {
  /** 0 takes a free one. */
  port: number;
  /** The default is 127.0.0.1, which only this machine can reach. */
  host?: string;
}

export interface ServedRelay {
  port: number;
  /** Closes the relay too. */
  close(): Promise<void>;
}

/**
 * Serves a relay on Node, which has no Web-standard server of its own.
 *
 * @example
 * await serveRelay(createRelay({ tokens }), { port: 4281 });
 */
export async function serveRelay(relay: Relay, { port, host = '127.0.0.1' }: ServeOptions): Promise<ServedRelay> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_SOCKET_MESSAGE_BYTES });

  async function upgrade(incoming: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    let isTaken = false;
    const runtime: Runtime = {
      takeSocket(accept) {
        isTaken = true;
        sockets.handleUpgrade(incoming, socket, head, accept);
      },
    };
    const headers = incoming.headers as Record<string, string>;
    const response = await relay.fetch(new Request(new URL(incoming.url ?? '', 'http://relay'), { headers }), runtime);
    if (!isTaken) refuseUpgrade(socket, { status: response.ok ? 400 : response.status, reason: await response.text() });
  }

  const server = createServer(getRequestListener((request) => relay.fetch(request), { overrideGlobalObjects: false }));
  server.on('upgrade', (incoming, socket, head) => {
    socket.on('error', () => socket.destroy());
    upgrade(incoming, socket, head).catch(() => socket.destroy());
  });
  await once(server.listen(port, host), 'listening');

  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      await relay.close();
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}
