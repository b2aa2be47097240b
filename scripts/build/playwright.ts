import { build, type InlineConfig } from 'vite';
import { fromRoot } from '../root.ts';

const OUT_DIR = 'dist/playwright';
const COMMON: InlineConfig = { root: fromRoot(), configFile: false, logLevel: 'warn', publicDir: false };

/** `stellar-devtools/playwright`: one module for Node, and the script that it puts into pages. */
export async function buildPlaywrightEntry(): Promise<void> {
  await build({
    ...COMMON,
    ssr: { noExternal: true, external: ['@playwright/test'] },
    build: {
      ssr: 'playwright/index.ts',
      outDir: OUT_DIR,
      target: 'node20',
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      rolldownOptions: { output: { entryFileNames: 'index.js', codeSplitting: false } },
    },
  });
  await build({
    ...COMMON,
    build: {
      outDir: OUT_DIR,
      emptyOutDir: false,
      target: 'es2022',
      reportCompressedSize: false,
      license: { fileName: 'THIRD-PARTY-NOTICES.page.md' },
      lib: { entry: 'playwright/page/page.ts', formats: ['iife'], name: 'stellar', fileName: () => 'page.iife.js' },
    },
  });
}
