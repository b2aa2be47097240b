import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PAGE_API, type PageApi } from './page-api.ts';

/** Stellar tells its own frames in a call stack from the app's by such an address. */
const SCRIPT_URL = 'chrome-extension://stellar-playwright/page.js';

const injected = new WeakSet<Page>();
let script: string | undefined;

/** Gives each later load of this page what the extension would. */
export async function inject(page: Page): Promise<void> {
  if (injected.has(page)) return;
  injected.add(page);
  script ??= readFileSync(join(dirname(fileURLToPath(import.meta.url)), 'page.iife.js'), 'utf8');
  await page.addInitScript(`${script}\n//# sourceURL=${SCRIPT_URL}\n`);
}

type Answer<Method extends keyof PageApi> = Awaited<ReturnType<PageApi[Method]>>;

/** In JSON text both ways, since Playwright is slow to copy a large value. Nothing where the page has no script of ours. */
export async function askPage<Method extends keyof PageApi>(
  page: Page,
  method: Method,
  ...[given]: Parameters<PageApi[Method]>
): Promise<Answer<Method> | undefined> {
  const text = await page.evaluate(
    async ({ key, method, json }) => {
      const api = Reflect.get(globalThis, Symbol.for(key)) as Record<string, (given: unknown) => unknown> | undefined;
      return JSON.stringify({ answer: await api?.[method]?.(JSON.parse(json)) });
    },
    { key: PAGE_API, method, json: JSON.stringify(given ?? null) },
  );
  return (JSON.parse(text) as { answer?: Answer<Method> }).answer;
}
