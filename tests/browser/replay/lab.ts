import type { Page } from '@playwright/test';
import type { IncomingMessage } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Recording } from '../../../core/recording/recording.ts';
import type { ReplayOptions } from '../../../playwright/index.ts';
import type { Routes } from '../../../scripts/serve/serve-app.ts';
import { playwrightEntry, recordForReplay } from '../../support/replay.ts';
import { test as base } from '../../support/test.ts';

export { expect } from '@playwright/test';

export const bodyOf = (request: IncomingMessage): Promise<any> => json(request);

/** The state of the one store of `operate/plain.ts`. */
export const stateOf = (page: Page): Promise<any> => page.evaluate('__stellarDevtools.history("Plain", 1)[0].state');

/** Markup, and a module that runs once Stellar and `set` are there. */
export const app = (markup: string, script = '') =>
  `${markup}<script type="module">const get = (...args) => fetch(...args).then((reply) => reply.json()); ${script}</script>`;

export const test = base.extend<{ lab: Awaited<ReturnType<typeof createLab>> }>({
  lab: async ({ page, serve, browser }, use) => {
    const lab = await createLab(page, serve, async () => (await browser.newContext()).newPage());
    await use(lab);
    await Promise.all(lab.pages.map((one) => one.context().close()));
  },
});

async function createLab(
  page: Page,
  serve: (entry: string, options: object) => Promise<any>,
  newPage: () => Promise<Page>,
) {
  const { replay } = await playwrightEntry();
  const pages: Page[] = [];
  return {
    pages,
    serve: (body: string, routes?: Routes) => serve('operate/plain.ts', { body, routes }),
    async record(body: string, routes: Routes, use: () => Promise<unknown>, path = '/') {
      const { url } = await this.serve(body, routes);
      await page.goto(url + path);
      return recordForReplay(page, use);
    },
    /** Replays in a browser context of its own, against this version of the app on another port. */
    async replay(recording: Recording, body: string, { routes, ...options }: ReplayOptions & { routes?: Routes } = {}) {
      const { url, server } = await this.serve(body, routes);
      const reached: string[] = [];
      server.on(
        'request',
        ({ method, url }: IncomingMessage) => url?.startsWith('/api') && reached.push(`${method} ${url}`),
      );
      const fresh = await newPage();
      pages.push(fresh);
      const result = await replay(fresh, recording, { baseURL: url, ...options });
      return { ...result, reached, page: fresh, messages: result.differences.map(({ message }) => message) };
    },
  };
}
