import { runTool } from './run-tool.ts';

const results = [runTool('eslint', '--max-warnings', '0', '.'), runTool('tsc')];
process.exitCode = results.every(Boolean) ? 0 : 1;
