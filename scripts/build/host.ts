import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { CLI_FILE, fromRoot } from '../root.ts';
import { chatViewDefine } from './chat-view.ts';
import { completeNotices } from './notices.ts';

/** One file with no dependencies: `install` copies it, and an app that installs the package gets nothing else. */
export async function buildHost(): Promise<void> {
  await build({
    root: fromRoot(),
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define: await chatViewDefine(),
    // Some packages name a UMD build as `main`, whose inner `require` calls no bundler can follow.
    ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
    build: {
      ssr: 'native-host/cli.ts',
      outDir: 'dist/host',
      target: 'node20',
      license: { fileName: 'THIRD-PARTY-NOTICES.md' },
      rolldownOptions: {
        external: ['bufferutil', 'utf-8-validate'],
        output: {
          entryFileNames: 'stellar-devtools.mjs',
          codeSplitting: false,
        },
      },
    },
  });
  const code = readFileSync(CLI_FILE, 'utf8').replace(/^#!.*\n/, '');
  completeNotices('dist/host/THIRD-PARTY-NOTICES.md');
  // The notices travel inside the file, since it is copied alone.
  const notices = readFileSync(fromRoot('dist/host/THIRD-PARTY-NOTICES.md'), 'utf8').replaceAll('*/', '* /');
  writeFileSync(CLI_FILE, `#!/usr/bin/env node\n${code}\n/*!\n${notices}*/\n`);
  chmodSync(CLI_FILE, 0o755);
}
