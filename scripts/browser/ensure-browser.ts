import { spawnSync } from 'node:child_process';
import { runTool } from '../run-tool.ts';
import { findBrowser } from './find-browser.ts';

function apt(...args: string[]): boolean {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync('apt-get', args, { env, stdio: ['ignore', 2, 2] }).status === 0;
}

/** Installs a browser if there is none: Debian's when root with apt, else Playwright's. */
export async function ensureBrowser(): Promise<void> {
  if (findBrowser()) return;
  console.error('Found no Chrome, Chromium, Edge or Brave. Installing Chromium…');
  const hasApt = !spawnSync('apt-get', ['--version']).error;
  if (hasApt && process.getuid?.() === 0) {
    // One unreachable source fails the update, and the install may work all the same.
    apt('update', '-qq');
    apt('install', '-qq', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation');
  }
  if (!findBrowser()) runTool('playwright', 'install', '--no-shell', 'chromium');
  if (findBrowser()) return;

  const command = hasApt ? 'sudo apt-get install chromium' : 'npx playwright install chromium';
  throw new Error(`Chromium could not be installed. Run this, or set CHROME_PATH to a browser:\n\n  ${command}\n`);
}
