import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { isLoopbackHost } from '../../core/protocol/origin.ts';

export interface Refusal {
  status: number;
  reason: string;
}

/** What answers on a loopback port. */
export interface Service {
  path: string;
  /** Judges a request whose `Host` and path are right. */
  check(request: IncomingMessage, url: URL): Refusal | undefined;
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

function refusalOf(service: Service, request: IncomingMessage): Refusal | undefined {
  // A site whose name was pointed at this machine still sends its own name.
  if (!isLoopbackHost(request.headers.host ?? ''))
    return { status: 403, reason: 'The Host header must name localhost.' };
  const url = URL.parse(request.url ?? '', 'http://localhost');
  if (url?.pathname !== service.path) return { status: 404, reason: `Stellar answers at ${service.path}.` };
  return service.check(request, url);
}

/** Answers a request for a WebSocket, for which Node makes no response. */
export function refuseUpgrade(socket: Duplex, { status, reason }: Refusal): void {
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${reason}`, () =>
    socket.destroy(),
  );
}

/** Listens on one loopback address. `localhost` can mean either, so a service listens on both. */
export async function listenOn(address: '127.0.0.1' | '::1', port: number, service: Service): Promise<Server> {
  const server = createServer((request, response) => {
    const refusal = refusalOf(service, request);
    if (refusal) response.writeHead(refusal.status, { 'content-type': 'text/plain' }).end(refusal.reason);
    else service.request(request, response);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const refusal = refusalOf(service, request);
    if (refusal) refuseUpgrade(socket, refusal);
    else service.upgrade(request, socket, head);
  });
  await once(server.listen(port, address), 'listening');
  return server;
}
