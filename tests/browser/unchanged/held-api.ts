import type { ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Routes } from '../../../scripts/serve/serve-app.ts';

/** Those that name the server's port, which differs from run to run. */
const OWN_ADDRESS = ['host', 'origin', 'referer'];

/** An API that answers only when told to, so that the journey alone decides what overlaps with what. */
export function heldApi() {
  const held = new Map<ServerResponse, string>();
  const received: string[] = [];
  let answers = 0;

  const routes: Routes = {
    async '/api/*'(request, response, { pathname }) {
      const body = await text(request);
      const headers = Object.entries(request.headers).filter(([name]) => !OWN_ADDRESS.includes(name));
      received.push(`${pathname} ${request.method} ${body} ${JSON.stringify(headers.sort())}`);
      if (response.destroyed) return;
      held.set(response, pathname);
      response.on('close', () => held.delete(response));
    },
  };

  return {
    routes,
    /** The URLs that wait for an answer, in the order that the app asked. */
    waiting: () => [...new Set(held.values())].sort(),
    /** What came since the last call, in the order that the app asked. */
    takeRequests: () => received.splice(0).sort(),
    answer(url: string) {
      const body = JSON.stringify({ n: ++answers });
      for (const [response, asked] of held) {
        if (asked !== url) continue;
        held.delete(response);
        response.writeHead(url.endsWith('failing') ? 500 : 200, { 'content-type': 'application/json' }).end(body);
      }
    },
  };
}

export type HeldApi = ReturnType<typeof heldApi>;
