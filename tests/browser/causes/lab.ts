import type { Page } from '@playwright/test';
import type { ServerResponse } from 'node:http';
import type { Routes, ServedApp } from '../../../scripts/serve/serve-app.ts';
import type { story as Story } from '../../fixtures/causes/story.ts';
import type { FixtureOptions } from '../../support/fixture-app.ts';
import { expect, test as base } from '../../support/test.ts';

declare global {
  const story: typeof Story;
  function write(tag: string, value?: unknown): void;
  function button(name: string, onClick: (event: Event) => unknown): HTMLButtonElement;
  function sleep(ms: number): Promise<void>;
  function debounce(work: (tag: string) => void, ms: number): (tag: string) => void;
  function stopStellar(): void;
  function restartStellar(): void;
}

export interface Lab {
  open(options?: FixtureOptions & { entry?: string; search?: string }): Promise<ServedApp>;
  click(name: string): Promise<void>;
  /** The response to `/held/<name>`, once that request has arrived. The test answers it. */
  held(name: string): Promise<ServerResponse>;
  /** Waits until the writes with these tags have these causes. */
  expectCauses(causes: Record<string, unknown>): Promise<void>;
}

const ROUTES: Routes = {
  '/ok/*': (_request, _response, url) => ({ name: url.pathname.slice(4) }),
  '/fail': (_request, response) => response.writeHead(500).end('no'),
  '/drop': (request) => void request.socket.destroy(),
};

function labOn(page: Page, serve: (entry: string, options: FixtureOptions) => Promise<ServedApp>, zone: boolean): Lab {
  const held = new Map<string, ServerResponse>();
  return {
    async open({ entry = 'plain.ts', search = '', routes, ...options } = {}) {
      const hold: Routes = { '/held/*': (_request, response, url) => void held.set(url.pathname.slice(6), response) };
      const app = await serve(`causes/${entry}`, { zone, routes: { ...ROUTES, ...hold, ...routes }, ...options });
      await page.goto(app.url + search);
      await page.waitForFunction(() => 'story' in window);
      return app;
    },
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
    async held(name) {
      await expect.poll(() => held.has(name)).toBe(true);
      return held.get(name)!;
    },
    expectCauses: (causes) => expect.poll(() => page.evaluate(() => story.causes())).toMatchObject(causes),
  };
}

export const test = base.extend<{ zone: boolean; lab: Lab }>({
  zone: [false, { option: true }],
  lab: ({ page, serve, zone }, use) => use(labOn(page, serve, zone)),
});

/** Declares tests twice: without zone.js, and with it loaded before Stellar. */
export function withAndWithoutZone(declare: () => void) {
  for (const zone of [false, true]) {
    test.describe(zone ? 'with zone.js' : 'without zone.js', () => {
      test.use({ zone });
      declare();
    });
  }
}

export { expect };
