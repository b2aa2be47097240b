import type { BuildOptions, Plugin } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { sourceEntries } from '../../../scripts/serve/bundle-app.ts';

const FRAMEWORKS = /react-dom-client\.development\.js$|@vue[\\/](reactivity|runtime-core)[\\/]dist/;

/** Bundles React and Vue as a later version might be: with some of their text replaced. */
export function altered(name: string, pattern: RegExp, replacement: string): BuildOptions {
  const plugin: Plugin = {
    name,
    setup: (bundler) =>
      bundler.onLoad({ filter: FRAMEWORKS }, async ({ path }) => ({
        contents: (await readFile(path, 'utf8')).replace(pattern, replacement),
      })),
  };
  return { plugins: [plugin, sourceEntries] };
}
