import { crx, type ManifestV3Export } from '@crxjs/vite-plugin';
import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

const manifest = JSON.parse(readFileSync(new URL('manifest.json', import.meta.url), 'utf8')) as ManifestV3Export;

export default defineConfig({
  plugins: [crx({ manifest })],
  publicDir: false,
  build: {
    outDir: 'dist/extension',
    target: 'es2022',
    modulePreload: false,
    reportCompressedSize: false,
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    // The manifest does not name these pages, so crxjs would leave them out.
    rolldownOptions: { input: { panel: 'extension/panel/panel.html', elements: 'extension/panel/elements.html' } },
  },
});
