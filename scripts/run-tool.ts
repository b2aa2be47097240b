import { spawnSync } from 'node:child_process';
import { fromRoot } from './root.ts';

const TOOLS = {
  eslint: 'eslint/bin/eslint.js',
  playwright: '@playwright/test/cli.js',
  prettier: 'prettier/bin/prettier.cjs',
  tsc: 'typescript/bin/tsc',
  vitest: 'vitest/vitest.mjs',
};

/** Runs an installed tool in the checkout, with no shell, so that it works on every system. Gives its success. */
export function runTool(tool: keyof typeof TOOLS, ...args: string[]): boolean {
  const command = [fromRoot('node_modules', TOOLS[tool]), ...args];
  return (
    spawnSync(process.execPath, command, { cwd: fromRoot(), stdio: ['ignore', 'inherit', 'inherit'] }).status === 0
  );
}
