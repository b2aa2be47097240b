import { chromium } from '@playwright/test';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
  'brave-browser',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge', 'Brave Browser'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'BraveSoftware/Brave-Browser/Application/brave.exe',
];

/** Where a browser may be, best first: on PATH, then in the system's usual places. */
export function browserCandidates(platform: string, env: NodeJS.ProcessEnv, home: string): string[] {
  if (platform === 'win32') {
    const folders = [env['LOCALAPPDATA'], env['PROGRAMFILES'], env['PROGRAMFILES(X86)']].filter((folder) => folder);
    const onPath = (env['PATH'] ?? '').split(';').map((folder) => win32.join(folder, 'chrome.exe'));
    return [...onPath, ...WINDOWS_APPS.flatMap((app) => folders.map((folder) => win32.join(folder ?? '', app)))];
  }
  const folders = (env['PATH'] ?? '').split(':').filter(Boolean);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => posix.join(folder, command)));
  if (platform !== 'darwin') return [...onPath, '/usr/bin/chromium', '/opt/google/chrome/chrome'];
  const apps = (name: string): string[] =>
    ['', home].map((top) => `${top}/Applications/${name}.app/Contents/MacOS/${name}`);
  return [...onPath, ...MAC_APPS.flatMap(apps)];
}

/** The browser for the demo and the tests, if there is one. */
export function findBrowser(): string | undefined {
  const chosen = process.env['CHROME_PATH'];
  if (chosen && !isFile(chosen)) {
    throw new Error(
      `CHROME_PATH is "${chosen}", which is not a file. Point it at a browser's executable, or unset it.`,
    );
  }
  if (chosen) return chosen;
  const candidates = [...browserCandidates(process.platform, process.env, homedir()), chromium.executablePath()];
  return candidates.find((path) => isFile(path) && !isSnap(path));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A Snap can reach neither a profile in /tmp nor the native host. Ubuntu starts one through a short script. */
function isSnap(path: string): boolean {
  if (realpathSync(path).endsWith('/snap')) return true;
  return statSync(path).size < 20_000 && readFileSync(path, 'utf8').includes('/snap/bin/');
}
