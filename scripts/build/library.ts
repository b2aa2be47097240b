import { readdirSync, writeFileSync } from 'node:fs';
import { build, type Plugin } from 'vite';
import { fromRoot } from '../root.ts';
import { runTool } from '../run-tool.ts';
import { pruneTypes } from './prune-types.ts';

const PEERS = /^(@angular\/|@ngrx\/|rxjs($|\/)|react($|\/))/;

/** A re-export leaves a bare import behind. Only entries have effects, so an app's bundler would warn and drop it. */
const withoutBareImports: Plugin = {
  name: 'without-bare-imports',
  renderChunk: (code) => code.replace(/^import "\.(?!.*\/entries\/)\.?\/.*";\n/gm, ''),
};

/** One module for each source file, so that an app's bundler drops what the app does not import. */
export async function buildLibrary(): Promise<void> {
  const entries = fromRoot('instrumentation/entries');
  await build({
    root: fromRoot(),
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [withoutBareImports],
    build: {
      outDir: 'dist/lib',
      target: 'es2022',
      minify: false,
      reportCompressedSize: false,
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      lib: { entry: readdirSync(entries).map((file) => `${entries}/${file}`), formats: ['es'] },
      rolldownOptions: {
        external: PEERS,
        // An inlined constant leaves a bare import behind, about which an app's bundler then warns.
        optimization: { inlineConst: false },
        output: {
          preserveModules: true,
          preserveModulesRoot: fromRoot(),
          // `npm pack` leaves out any folder named node_modules.
          entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, 'vendor/')}.js`,
        },
      },
    },
  });
  // Said here and not at the root, where it would also drop the stylesheets of the panel and the demo.
  const sideEffects = ['index', 'angular', 'redux'].map((entry) => `./instrumentation/entries/${entry}.js`);
  writeFileSync(fromRoot('dist/lib/package.json'), JSON.stringify({ type: 'module', sideEffects }, null, 2));
  if (!runTool('tsc', '-p', 'tsconfig.lib.json')) throw new Error('The type declarations could not be written.');
  pruneTypes('dist/lib');
}
