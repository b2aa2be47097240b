import { getRequestListener } from '@hono/node-server';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { MAX_SOCKET_MESSAGE_BYTES, MCP_PATH } from '../../core/protocol/bridge.ts';
import { isLoopbackOrigin } from '../../core/protocol/origin.ts';
import { errorCode } from '../system/home.ts';
import type { Reach } from '../hub/reach.ts';
import { listenOn, type Refusal, type Service } from '../system/loopback.ts';
import { isSecret } from '../system/secret.ts';
import { HttpSessions } from './http-sessions.ts';
import { offeredToken } from './offered-token.ts';
import { serveAgent, type AgentOptions } from './server.ts';
import { socketTransport } from './socket-transport.ts';
import { readToken, tokenFile } from './token.ts';

const LIMITS = { sessions: Infinity, sessionIdleMs: 30 * 60_000 };

/** Serves any number of agents over Streamable HTTP and WebSocket. */
export async function serveHttp(reach: Reach, home: string, port: number, options: AgentOptions): Promise<void> {
  const token = readToken(home);
  const sessions = new HttpSessions((transport) => serveAgent(reach, transport, options), LIMITS);
  const handle = getRequestListener((request) => sessions.handle(request), { overrideGlobalObjects: false });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_SOCKET_MESSAGE_BYTES });

  function check({ headers }: IncomingMessage, url: URL): Refusal | undefined {
    if (headers.origin !== undefined && !isLoopbackOrigin(headers.origin))
      return { status: 403, reason: 'A page of that origin may not call this server.' };
    if (isSecret(offeredToken(headers.authorization, url), token)) return undefined;
    return {
      status: 401,
      reason: 'Send the token from the file "token" in STELLAR_HOME as "Authorization: Bearer <token>".',
    };
  }

  const service: Service = {
    path: MCP_PATH,
    check,
    request: (request, response) => void handle(request, response).catch(() => response.destroy()),
    upgrade: (request, socket, head) =>
      sockets.handleUpgrade(request, socket, head, (agent) => void serveAgent(reach, socketTransport(agent), options)),
  };

  const server = await listenOn('127.0.0.1', port, service).catch((error: unknown) => {
    throw errorCode(error) === 'EADDRINUSE' ? new Error(`Port ${port} is in use. Give --http another.`) : error;
  });
  const bound = (server.address() as AddressInfo).port;
  // Not every machine has IPv6, which is why the address below is given in digits.
  await listenOn('::1', bound, service).catch(() => undefined);
  console.error(`Streamable HTTP: http://127.0.0.1:${bound}${MCP_PATH} with "Authorization: Bearer <token>"`);
  console.error(`WebSocket: ws://127.0.0.1:${bound}${MCP_PATH}?token=<token>`);
  console.error(`The token is in ${tokenFile(home)}`);
}
