import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { fromRoot } from '../../../scripts/root.ts';
import { freePort } from '../../support/agent.ts';
import { expect, test as base } from '../../support/test.ts';
import { complaintsOf, eventsOf, expectWhy, liveStores, press, statesOf } from './found.ts';

const SET_UPS = {
  react: { plugin: react, include: ['react-dom/client', 'zustand', '@reduxjs/toolkit'] },
  vue: { plugin: vue, include: ['vue', 'pinia'] },
};

/** Serves a copy of a fixture with Vite's dev server. The copy is in the checkout, whose packages it uses. */
async function startVite(name: keyof typeof SET_UPS) {
  mkdirSync(fromRoot('.cache'), { recursive: true });
  const root = mkdtempSync(fromRoot('.cache/vite-'));
  cpSync(fromRoot('tests/fixtures/stores/vite', name), root, { recursive: true });
  writeFileSync(join(root, 'tsconfig.json'), '{ "compilerOptions": { "jsx": "react-jsx" } }');
  const { plugin, include } = SET_UPS[name];
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    cacheDir: join(root, 'node_modules/.vite'),
    plugins: [plugin()],
    optimizeDeps: { include },
    server: { host: '127.0.0.1', port: await freePort() },
  });
  await server.listen();
  return {
    url: server.resolvedUrls!.local[0]!,
    edit: (file: string, from: string, to: string) =>
      writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(from, to)),
    async close() {
      await server.close();
      rmSync(root, { recursive: true, force: true });
    },
  };
}

const test = base.extend<{ vite: typeof startVite }>({
  vite: async ({}, use) => {
    let server: Awaited<ReturnType<typeof startVite>> | undefined;
    await use(async (name) => (server = await startVite(name)));
    await server?.close();
  },
});

test('Fast Refresh keeps state and history, and a store that is made again is a new instance', async ({
  launch,
  vite,
}) => {
  const { url, edit } = await vite('react');
  const page = await (await launch({ host: false })).open(url);
  const complaints = complaintsOf(page);
  await press(page, 'Before 0');
  await expectWhy(page, 'App', 'clicks', /0 → 1 .*App.tsx:8\) ← click/);
  edit('App.tsx', 'Before', 'After');
  await press(page, 'After 1');
  expect(await statesOf(page, 'App')).toEqual([0, 1, 2].map((clicks) => ({ clicks })));

  edit('stores.ts', 'first', 'second');
  await expect(page.getByRole('button')).toHaveAttribute('title', 'second');
  await expect.poll(() => statesOf(page, 'useShelf')).toEqual([{ edition: 'second' }]);
  expect(await statesOf(page, 'Redux')).toEqual([{ edition: 'second' }]);
  expect(await liveStores(page)).toEqual(['App', 'Redux', 'useShelf']);
  expect(complaints).toEqual([]);
});

test("Vue's and Pinia's hot updates keep state and history", async ({ launch, vite }) => {
  const { url, edit } = await vite('vue');
  const page = await (await launch({ host: false })).open(url);
  const complaints = complaintsOf(page);
  await press(page, 'Before 0');
  await expectWhy(page, 'tally', 'clicks', /0 → 1 in add.*stores.ts:8\) ← click/);
  edit('App.vue', 'Before', 'After');
  await press(page, 'After 1');
  edit('stores.ts', 'first', 'second');
  await expect(page.getByRole('button')).toHaveAttribute('title', 'second');
  await press(page, 'After 2');
  expect(await statesOf(page, 'tally')).toEqual([0, 1, 2, 3].map((clicks) => ({ clicks })));
  expect((await eventsOf(page)).findLast(({ type }) => type === 'state').call).toEqual({ method: 'add', args: [1] });
  expect(await liveStores(page)).toEqual(['tally']);
  expect(complaints).toEqual([]);
});
