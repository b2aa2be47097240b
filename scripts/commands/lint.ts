import { fail } from '../fail.ts';
import { importProblems } from '../lint/import-problems.ts';
import { fromRoot } from '../root.ts';
import { runTool } from '../run-tool.ts';

async function checkImports(): Promise<boolean> {
  const problems = await importProblems(fromRoot());
  for (const problem of problems) console.error(`${problem}\n`);
  if (problems.length) console.error('Imports run one way. Move what both sides need to a file or folder below them.');
  return !problems.length;
}

const CHECKS = new Map<string, () => boolean | Promise<boolean>>([
  ['imports', checkImports],
  ['format', () => runTool('prettier', '--check', '--log-level', 'warn', '.')],
  ['eslint', () => runTool('eslint', '--max-warnings', '0', '.')],
  ['types', () => runTool('tsc')],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...CHECKS.keys()];
const unknown = chosen.find((name) => !CHECKS.has(name));
if (unknown) fail(`There is no check "${unknown}". Name any of: ${[...CHECKS.keys()].join(', ')}.`);

for (const name of chosen) {
  const passed = await CHECKS.get(name)?.();
  console.log(`${name}: ${passed ? 'passed' : 'FAILED'}`);
  if (!passed) process.exitCode = 1;
}
