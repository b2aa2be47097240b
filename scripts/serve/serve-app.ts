import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import type { Assets } from './bundle-app.ts';

/** Gives a value to send as JSON, or `undefined` when it answers through `response` itself, now or later. */
export type Route = (request: IncomingMessage, response: ServerResponse, url: URL) => unknown;

/** Keys read `/path`, `POST /path` or `/prefix/*`. The first that matches answers. */
export type Routes = Record<string, Route>;

export interface ServedApp {
  /** `http://localhost:<port>`, with no slash at the end. */
  url: string;
  port: number;
  server: Server;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
};

/** Serves an app on loopback. Any navigation that no route answers gets `html`, so deep links work. */
export async function serveApp(html: string, assets: Assets, routes: Routes = {}, port = 0): Promise<ServedApp> {
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', 'http://localhost');
    const route = Object.entries(routes).find(([pattern]) => matches(pattern, request.method, url.pathname))?.[1];
    const asset = assets.get(url.pathname);
    const send = (type: string, body: string | Uint8Array): void => {
      response.setHeader('content-type', `${type}; charset=utf-8`).end(body);
    };
    if (route) {
      const value = await route(request, response, url);
      if (value !== undefined && value !== response && !response.headersSent) {
        send('application/json', JSON.stringify(value));
      }
    } else if (asset) send(TYPES[extname(url.pathname)] ?? 'text/plain', asset);
    else if (url.pathname === '/' || request.headers.accept?.includes('text/html')) send('text/html', html);
    else response.writeHead(url.pathname === '/favicon.ico' ? 204 : 404).end();
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => {
      if (!response.headersSent) response.writeHead(500);
      response.end(String(error));
    });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const bound = (server.address() as AddressInfo).port;
  async function close(): Promise<void> {
    server.close();
    server.closeAllConnections();
  }
  return { url: `http://localhost:${bound}`, port: bound, server, close };
}

function matches(pattern: string, method: string | undefined, path: string): boolean {
  const wanted = pattern.replace(`${method} `, '');
  return wanted.endsWith('*') ? path.startsWith(wanted.slice(0, -1)) : path === wanted;
}
