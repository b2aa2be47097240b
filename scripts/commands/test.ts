import { availableParallelism } from 'node:os';
import { fail } from '../fail.ts';
import { runTool } from '../run-tool.ts';
import { areaOf, areas, testFiles } from '../test-areas.ts';
import { setUp } from './set-up.ts';

// Each worker runs a browser of its own. They can run side by side only because `setUp` leaves nothing to build.
const WORKERS = Math.min(4, availableParallelism());

const RUNNERS = [
  {
    name: 'Unit tests',
    folder: 'unit/',
    run: (files: string[]) => runTool('vitest', 'run', '--fileParallelism', `--maxWorkers=${WORKERS}`, ...files),
  },
  {
    name: 'Browser tests',
    folder: 'browser/',
    run: (files: string[]) => runTool('playwright', 'test', '--fully-parallel', `--workers=${WORKERS}`, ...files),
  },
];

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !areas().includes(name));
if (unknown) {
  fail(`There is no test area "${unknown}". Name any of: ${areas().join(', ')}.
For one file, use \`npx vitest run <file>\` or \`npx playwright test <file>\`.`);
}

await setUp();
const wanted = testFiles().filter((file) => !chosen.length || chosen.includes(areaOf(file) ?? ''));
const verdicts: string[] = [];
for (const { name, folder, run } of RUNNERS) {
  const files = wanted.filter((file) => file.startsWith(folder)).map((file) => `tests/${file}`);
  if (!files.length) continue;
  // With no area, each runner finds its own files, which keeps the command line short enough for Windows.
  const passed = run(chosen.length ? files : []);
  verdicts.push(`${name} ${passed ? 'passed' : 'FAILED'}.`);
  if (!passed) process.exitCode = 1;
}
console.log(verdicts.join(' '));
