import ts from 'typescript';
import { expect, test } from 'vitest';
import { buildPart } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';
import { FENCE, PAGES } from './pages.ts';

// A reader's settings, and no `paths`: the package's name resolves through its `exports` to the built types.
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  jsx: ts.JsxEmit.ReactJSX,
  types: ['vite/client'],
};

/** Compiles each text as a file of its own, and gives the errors. */
function compile(files: Map<string, string>): string {
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], OPTIONS, host);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host);
}

test('every TypeScript example in the docs compiles on its own', { timeout: 240_000 }, async () => {
  await buildPart('lib');
  const examples = new Map<string, string>();
  for (const { path, text } of PAGES) {
    for (const { 2: language, 3: code, index } of text.matchAll(FENCE)) {
      if (!/^(tsx?|typescript)$/.test(language!)) continue;
      // Blank lines in front, so that an error names the line of the page.
      const above = text.slice(0, index).split('\n').length;
      examples.set(fromRoot(`${path}.${above}.${language === 'tsx' ? 'tsx' : 'ts'}`), '\n'.repeat(above) + code);
    }
  }
  expect(examples.size).toBeGreaterThan(0);
  expect(compile(examples)).toBe('');
});
