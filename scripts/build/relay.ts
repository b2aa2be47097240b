import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { build } from 'vite';
import { fromRoot } from '../root.ts';
import { chatViewDefine } from './chat-view.ts';

const FOLDER = 'native-host/relay';
/** The entries, and the files that their types come from. */
const DECLARED = ['index', 'node', 'create-relay', 'api'];

/** Each entry is built alone, so that nothing which Node needs can end up in a file that the other loads. */
async function buildEntry(name: string, platform: 'neutral' | 'node', define?: Record<string, string>): Promise<void> {
  await build({
    root: fromRoot(),
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define,
    ssr: { noExternal: true },
    build: {
      ssr: `${FOLDER}/${name}.ts`,
      outDir: 'dist/relay',
      emptyOutDir: name === 'index',
      target: 'es2022',
      license: { fileName: `THIRD-PARTY-NOTICES-${name}.md` },
      rolldownOptions: { platform, external: ['bufferutil', 'utf-8-validate'], output: { codeSplitting: false } },
    },
  });
}

/** Two files with no dependencies: `index.js`, which uses only what the Web's standards give, and `node.js`. */
export async function buildRelay(): Promise<void> {
  await buildEntry('index', 'neutral', await chatViewDefine());
  await buildEntry('node', 'node');
  for (const name of DECLARED) {
    const { outputText } = ts.transpileDeclaration(readFileSync(fromRoot(FOLDER, `${name}.ts`), 'utf8'), {});
    writeFileSync(fromRoot('dist/relay', `${name}.d.ts`), outputText.replaceAll(".ts';", ".js';"));
  }
}
