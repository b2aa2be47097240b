import { fail } from './fail.ts';
import { runTool } from './run-tool.ts';
import { setUp } from './set-up.ts';

if (process.argv.length > 2) {
  fail('`npm test` runs everything. For a part, use `npx vitest run <file>` or `npx playwright test <file>`.');
}
await setUp();
const unit = runTool('vitest', 'run');
const browser = runTool('playwright', 'test');
console.log(`Unit tests ${unit ? 'passed' : 'FAILED'}. Browser tests ${browser ? 'passed' : 'FAILED'}.`);
process.exitCode = unit && browser ? 0 : 1;
