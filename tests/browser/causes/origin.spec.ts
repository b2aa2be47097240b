import type { Page } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { fromRoot } from '../../../scripts/root.ts';
import { expect, test } from './lab.ts';

function place(name: string, text: string) {
  const file = `tests/fixtures/causes/${name}`;
  const lines = readFileSync(fromRoot(file), 'utf8').split('\n');
  return { file, line: lines.findIndex((line) => line.includes(text)) + 1 };
}

const METHODS = {
  sync: 'sync',
  private: '_hidden',
  sibling: 'sibling',
  helper: 'sync',
  toolkit: 'sync',
  subscription: undefined,
  handler: 'handle$',
  hook: 'onInit',
  local: 'local',
  awaited: 'load',
  pipeline: 'search',
};

async function expectOrigins(page: Page) {
  await page.getByRole('button', { name: 'Go' }).click();
  await expect
    .poll(() => page.evaluate(() => story.origins()))
    .toMatchObject({
      ...Object.fromEntries(
        Object.entries(METHODS).map(([tag, by]) => [tag, { by, ...place('named.store.ts', `tag: '${tag}'`) }]),
      ),
      reducer: { by: undefined, ...place('named.ts', `'reducer'`) },
    });
  expect(await page.evaluate(() => story.exchanges().map(({ request }) => request.url))).toEqual(['/ok/a']);
}

test('each change has its method, file and line, through an external source map', async ({ lab, page }) => {
  await lab.open({ entry: 'named.ts' });
  await expectOrigins(page);
});

test.describe('with zone.js', () => {
  test.use({ zone: true });
  test('and through an inline one, with async methods compiled away', async ({ lab, page }) => {
    await lab.open({ entry: 'named.ts', esbuild: { sourcemap: 'inline', supported: { 'async-await': false } } });
    await expectOrigins(page);
  });
});

test('with no source map, a change has its method and its place in the script', async ({ lab, page }) => {
  const { url } = await lab.open({ entry: 'named.ts', esbuild: { sourcemap: false } });
  await lab.click('Go');
  const lines = (await (await fetch(`${url}/main.js`)).text()).split('\n');
  const line = lines.findIndex((text) => text.includes('tag: "pipeline"')) + 1;
  await expect
    .poll(() => page.evaluate(() => story.origins()['pipeline']))
    .toMatchObject({ by: 'search', file: 'main.js', line });
});

test("under Vite's dev server, a change is placed in the app and not in Stellar", async ({ page }) => {
  const cacheDir = mkdtempSync(join(tmpdir(), 'stellar-vite-'));
  const vite = await createServer({
    configFile: false,
    root: fromRoot(),
    cacheDir,
    logLevel: 'silent',
    optimizeDeps: { noDiscovery: true, include: ['@jridgewell/trace-mapping'] },
    resolve: { alias: { 'stellar-devtools': fromRoot('instrumentation/entries/index.ts') } },
    server: { port: 0, watch: null, ws: false },
  });
  try {
    await vite.listen();
    const url = vite.resolvedUrls!.local[0]!;
    await page.goto(`${url}tests/fixtures/causes/plain.html`);
    await page.evaluate(() => write('plain'));
    const expected = place('plain.ts', 'the plain write');
    await expect
      .poll(() => page.evaluate(() => story.origins()))
      .toEqual({ plain: { ...expected, url: url + expected.file } });
  } finally {
    await vite.close();
    rmSync(cacheDir, { recursive: true });
  }
});
