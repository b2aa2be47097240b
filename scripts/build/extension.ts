import { spawnSync } from 'node:child_process';
import { fromRoot } from '../root.ts';
import { completeNotices, packagesIn } from './notices.ts';

/** In a process of its own, since crxjs prints to stdout at any log level, and `npm pack` needs that clean. */
export async function buildExtension(): Promise<void> {
  const { status, stdout, stderr } = spawnSync(process.execPath, [fromRoot('node_modules/vite/bin/vite.js'), 'build'], {
    cwd: fromRoot(),
    env: { ...process.env, NODE_ENV: 'production' },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`The extension did not build:\n${stdout}${stderr}`);
  // crxjs builds these scripts apart, where Vite does not see what they bundle.
  completeNotices('dist/extension/THIRD-PARTY-NOTICES.md', await packagesIn(['extension/**/*.iife.ts']));
}
