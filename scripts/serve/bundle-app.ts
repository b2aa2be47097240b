import { build, type BuildOptions, type Plugin } from 'esbuild';
import { relative } from 'node:path';
import { fromRoot } from '../root.ts';

/** The files of a bundled app, by URL path. */
export type Assets = Map<string, Uint8Array>;

export const sourceEntries: Plugin = {
  name: 'stellar-source-entries',
  setup(bundler) {
    bundler.onResolve({ filter: /^stellar-devtools($|\/)/ }, ({ path }) => ({
      path: fromRoot('instrumentation/entries', `${path.split('/')[1] ?? 'index'}.ts`),
    }));
  },
};

/**
 * Bundles an app in memory as `/main.js`, with source maps and lazy chunks.
 * `stellar-devtools` resolves to this checkout's source.
 */
export async function bundleApp(entry: string, options: BuildOptions = {}): Promise<Assets> {
  const { absWorkingDir = fromRoot() } = options;
  const { outputFiles, metafile } = await build({
    absWorkingDir,
    entryPoints: { main: entry },
    outdir: '.',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: 'es2022',
    sourcemap: true,
    logLevel: 'silent',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, jsx: 'react-jsx' } },
    plugins: [sourceEntries],
    ...options,
    metafile: true,
    write: false,
  });
  const assets: Assets = new Map(outputFiles.map((file) => [`/${relative(absWorkingDir, file.path)}`, file.contents]));
  if (Object.keys(metafile.inputs).some((input) => input.includes('@angular/core/'))) {
    assets.set('/angular-compiler.js', await bundleScript('@angular/compiler'));
  }
  return assets;
}

const scripts = new Map<string, Promise<Uint8Array>>();

/** A package that must have run before the app does, as a classic script. */
export function bundleScript(name: string): Promise<Uint8Array> {
  const script =
    scripts.get(name) ??
    build({
      stdin: { contents: `import '${name}';`, resolveDir: fromRoot() },
      bundle: true,
      write: false,
      target: 'es2022',
    }).then(({ outputFiles }) => Buffer.concat(outputFiles.map((file) => file.contents)));
  scripts.set(name, script);
  return script;
}
