import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { importProblems } from '../../../scripts/lint/import-problems.ts';

/** The linter's verdict on a checkout that has only these files. */
function lint(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'stellar-lint-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  return importProblems(root);
}

test('imports that run one way pass', async () => {
  const problems = await lint({
    'core/values/a.ts': `import 'zod/mini';`,
    'core/source/a.ts': `import 'js-tokens';`,
    'core/tools/b.ts': `import '../values/a.ts';`,
    'instrumentation/recorder/c.ts': `import '../../core/tools/b.ts';`,
    'instrumentation/causes/d.ts': `import '../recorder/c.ts'; import 'js-tokens';`,
    'extension/page-world/e.ts': `import '../../instrumentation/causes/d.ts'; import '../shared.ts';`,
    'extension/shared.ts': '',
  });
  expect(problems).toEqual([]);
});

test.each([
  `import './a.ts';`,
  `import type { A } from './a.ts';`,
  `export type { A } from './a.ts';`,
  `export type B = import('./a.ts').A;`,
  `export const later = () => import('./a.ts');`,
])('a circle of files is found when closed by %s', async (closing) => {
  expect(await lint({ 'extension/a.ts': `import './b.tsx';`, 'extension/b.tsx': closing })).toEqual([
    expect.stringContaining('A circle of files: extension/a.ts → extension/b.tsx → extension/a.ts'),
  ]);
});

test('a circle of folders is found though no file is in one, however deep its imports lie', async () => {
  const problems = await lint({
    'extension/x/deep/a.ts': `import '../../y/b.ts';`,
    'extension/y/b.ts': '',
    'extension/y/c.ts': `import '../z/d.ts';`,
    'extension/z/d.ts': `import type { E } from '../x/e.ts';`,
    'extension/x/e.ts': '',
  });
  expect(problems).toEqual([expect.stringMatching(/^A circle of folders: (extension\/[xyz]\/\*\*( → )?){4}\n/)]);
  expect(problems[0]).toContain('extension/z/d.ts imports extension/x/e.ts');
});

test('a folder and its subfolder may not import each other', async () => {
  const problems = await lint({
    'native-host/cli.ts': `import './setup/install.ts';`,
    'native-host/setup/install.ts': `import '../home.ts';`,
    'native-host/home.ts': '',
  });
  expect(problems).toEqual([expect.stringContaining('native-host/* → native-host/setup/** → native-host/*')]);
});

test.each([
  ['core/log/a.ts', 'core/queries/b.ts', 'layers below it: values, source.'],
  ['instrumentation/causes/a.ts', 'instrumentation/values/b.ts', 'layers below it: recorder.'],
  ['instrumentation/recorder/a.ts', 'instrumentation/entries/b.ts', 'there are none'],
  ['instrumentation/extras/a.ts', 'instrumentation/recorder/b.ts', 'instrumentation/extras is in no layer'],
  ['core/log/a.ts', 'instrumentation/recorder/b.ts', 'core may import only from core.'],
  ['extension/panel/a.ts', 'instrumentation/recorder/b.ts', 'extension may import only from extension, core.'],
])('%s may not import %s', async (from, to, reason) => {
  const problems = await lint({ [from]: `import type { B } from '../../${to}';`, [to]: '' });
  expect(problems).toEqual([expect.stringContaining(reason)]);
});

test.each(['zod', 'node:fs', 'js-tokens'])('core may not import %s', async (name) => {
  const problems = await lint({ 'core/log/a.ts': `import '${name}';` });
  expect(problems).toEqual([expect.stringContaining('no package but zod/mini')]);
});
