import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { fromRoot } from '../../../scripts/root.ts';
import { freePort } from '../../support/agent.ts';
import { test as base } from '../../support/test.ts';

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

export const test = base.extend<{ vite: typeof startVite }>({
  vite: async ({}, use) => {
    let server: Awaited<ReturnType<typeof startVite>> | undefined;
    await use(async (name) => (server = await startVite(name)));
    await server?.close();
  },
});
