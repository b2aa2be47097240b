import { runTool } from '../run-tool.ts';
import { setUp } from './set-up.ts';

await setUp();
process.exitCode = runTool('playwright', 'test', '--config', 'tests/bench', ...process.argv.slice(2)) ? 0 : 1;
