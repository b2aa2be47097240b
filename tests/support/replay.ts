import type { Page } from '@playwright/test';
import type { Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Recording } from '../../core/recording/recording.ts';
import { buildPart } from '../../scripts/build/parts.ts';
import { fromRoot } from '../../scripts/root.ts';
import { bundleApp } from '../../scripts/serve/bundle-app.ts';
import { serveApp, type Routes } from '../../scripts/serve/serve-app.ts';

/** `stellar-devtools/playwright`, as it is published. */
export async function playwrightEntry(): Promise<typeof import('../../playwright/index.ts')> {
  await buildPart('playwright');
  return import(pathToFileURL(fromRoot('dist/playwright/index.js')).href);
}

/** Records what `use` does to a page that has Stellar, through the console API. */
export async function recordForReplay(page: Page, use: () => Promise<unknown>, name = 'bug'): Promise<Recording> {
  await page.waitForFunction('window.__stellarDevtools');
  await page.evaluate((name) => (window as any).__stellarDevtools.record.start(name, { replay: true }), name);
  await use();
  return JSON.parse(await page.evaluate('JSON.stringify(__stellarDevtools.record.stop())'));
}

const fixTheRace: Plugin = {
  name: 'fix-the-race',
  setup(bundler) {
    bundler.onLoad({ filter: /shipping\.store\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: readFileSync(path, 'utf8').replace(
        'patchState(store, { quote })',
        'if (store.destination() === destination) $&',
      ),
    }));
  },
};

/** Serves the demo's code, with a way to fix its race as an edit would. With no `routes` it has no back end. */
export async function serveShop(routes: Routes = {}) {
  const entry = fromRoot('examples/shop/app/main.ts');
  const alias = { 'stellar-devtools/angular': fromRoot('instrumentation/entries/angular.ts') };
  const assets = await bundleApp(entry);
  const app = await serveApp(readFileSync(fromRoot('examples/shop/index.html'), 'utf8'), assets, routes);
  const apiCalls: string[] = [];
  app.server.on('request', ({ method, url }) => url?.startsWith('/api') && apiCalls.push(`${method} ${url}`));
  async function fix() {
    for (const [path, content] of await bundleApp(entry, { alias, plugins: [fixTheRace] })) assets.set(path, content);
  }
  return { ...app, apiCalls, fix };
}
