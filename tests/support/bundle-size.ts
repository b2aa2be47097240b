import { build } from 'esbuild';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildPart } from '../../scripts/build/parts.ts';
import { fromRoot } from '../../scripts/root.ts';

/** An app's code that makes the three Angular set-up calls. */
export const angularSetUp = (from = 'stellar-devtools/angular') => `
  import { provideStellar, withHttpTrafficMonitoring, withStellarDevtools } from '${from}';
  export const providers = [provideStellar(withHttpTrafficMonitoring())];
  export const feature = withStellarDevtools('Cart', { description: 'The cart.' });`;

/**
 * Bundles `code` against the built library as Angular's builder would: by esbuild, minified, with `ngDevMode`
 * set to false in production. The peers are left out, since the app has them anyway.
 */
export async function bundleWithLibrary(code: string, { production = false } = {}) {
  await buildPart('lib');
  const { outputFiles, metafile, warnings } = await build({
    stdin: { contents: code, resolveDir: fromRoot() },
    absWorkingDir: fromRoot(),
    // With no `paths`, the package's name resolves through its own `exports`.
    tsconfigRaw: {},
    external: ['@angular/*', '@ngrx/*', 'rxjs', 'react'],
    define: production ? { ngDevMode: 'false' } : {},
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    outdir: '.',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });
  const loaded = (kinds: string[]) => {
    const names = new Set(['stdin.js']);
    for (const name of names) {
      for (const { path, kind, external } of metafile.outputs[name]!.imports) {
        if (!external && kinds.includes(kind)) names.add(path);
      }
    }
    return outputFiles.filter(({ path }) => names.has(basename(path)));
  };
  const gzipped = (files: typeof outputFiles) =>
    files.reduce((sum, { contents }) => sum + gzipSync(contents, { level: 9 }).length, 0);
  return {
    /** Gzipped bytes that load with the app. */
    initial: gzipped(loaded(['import-statement'])),
    /** Gzipped bytes of every file that the bundler wrote, lazy chunks included. */
    total: gzipped(outputFiles),
    warnings: warnings.map(({ text }) => text),
    code: outputFiles.map(({ text }) => text).join('\n'),
    imports: Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path)),
    /** Minified bytes by module. */
    modules: Object.values(metafile.outputs)
      .flatMap(({ inputs }) => Object.entries(inputs))
      .map(([path, { bytesInOutput }]) => ({ path, bytes: bytesInOutput }))
      .filter(({ bytes }) => bytes > 0),
  };
}
