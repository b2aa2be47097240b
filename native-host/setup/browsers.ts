import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import { HOST_NAME } from '../../core/protocol/hub.ts';

/** All that set-up needs to know of a machine, so that any system's paths can be worked out on any other. */
export interface Machine {
  platform: NodeJS.Platform;
  userHome: string;
  cwd: string;
  env: Record<string, string | undefined>;
}

export function thisMachine(): Machine {
  return { platform: process.platform, userHome: homedir(), cwd: process.cwd(), env: process.env };
}

export const pathsOf = ({ platform }: Machine): typeof posix => (platform === 'win32' ? win32 : posix);

interface Browser {
  /** Its data folder on each system, below the one that holds all programs' settings. */
  linux: string;
  mac: string;
  windows: string;
  /** Whose registry key it reads on Windows. All the channels of a browser read one. */
  key: string;
  /** Folders on macOS in which it looks for hosts beside its own. */
  alsoOnMac?: string[];
  /** The folders of its Snap and Flatpak builds. */
  confined?: string[];
}

const chrome = (linux: string, mac: string, windows = mac): Browser => ({
  linux: `google-chrome${linux}`,
  mac: `Google/Chrome${mac}`,
  windows: `Google\\Chrome${windows}`,
  key: 'Google\\Chrome',
});

const edge = (linux: string, mac: string, windows = mac): Browser => ({
  linux: `microsoft-edge${linux}`,
  mac: `Microsoft Edge${mac}`,
  windows: `Microsoft\\Edge${windows}`,
  key: 'Microsoft\\Edge',
});

const brave = (channel: string): Browser => ({
  linux: `BraveSoftware/Brave-Browser${channel}`,
  mac: `BraveSoftware/Brave-Browser${channel}`,
  windows: `BraveSoftware\\Brave-Browser${channel}`,
  key: 'Google\\Chrome',
  alsoOnMac: ['Google/Chrome'],
});

const BROWSERS = {
  chrome: { ...chrome('', ''), confined: ['.var/app/com.google.Chrome'] },
  chromium: {
    linux: 'chromium',
    mac: 'Chromium',
    windows: 'Chromium',
    key: 'Chromium',
    confined: ['snap/chromium', '.var/app/org.chromium.Chromium'],
  },
  edge: { ...edge('', ''), confined: ['.var/app/com.microsoft.Edge'] },
  brave: { ...brave(''), confined: ['snap/brave', '.var/app/com.brave.Browser'] },
  'chrome-beta': chrome('-beta', ' Beta'),
  'chrome-dev': chrome('-unstable', ' Dev'),
  'chrome-canary': chrome('-canary', ' Canary', ' SxS'),
  'chrome-for-testing': { ...chrome('-for-testing', ' for Testing'), alsoOnMac: ['Google/ChromeForTesting'] },
  'edge-beta': edge('-beta', ' Beta'),
  'edge-dev': edge('-dev', ' Dev'),
  'edge-canary': edge('-canary', ' Canary', ' SxS'),
  'brave-beta': brave('-Beta'),
  'brave-nightly': brave('-Nightly'),
} satisfies Record<string, Browser>;

export type BrowserName = keyof typeof BROWSERS;
export const BROWSER_NAMES = Object.keys(BROWSERS) as BrowserName[];
export const STABLE_BROWSERS: BrowserName[] = ['chrome', 'chromium', 'edge', 'brave'];

const HOSTS_FOLDER = 'NativeMessagingHosts';
const MAC_SETTINGS = 'Library/Application Support';

const browserNamed = (name: BrowserName): Browser => BROWSERS[name];

/** One place where a browser looks for the host. */
export interface Registration {
  manifestFile: string;
  /** On Windows, the key whose value names `manifestFile`. */
  registryKey?: string;
}

/** The folder that a browser makes when it first runs. */
export function dataFolder(browser: BrowserName, machine: Machine): string {
  const { platform, userHome, env } = machine;
  const { linux, mac, windows } = browserNamed(browser);
  if (platform === 'win32')
    return win32.join(env['LOCALAPPDATA'] || win32.join(userHome, 'AppData', 'Local'), windows, 'User Data');
  if (platform === 'darwin') return posix.join(userHome, MAC_SETTINGS, mac);
  return posix.join(env['XDG_CONFIG_HOME'] || posix.join(userHome, '.config'), linux);
}

/** The browsers that have run here. A data folder that holds only hosts was made by some installer, perhaps ours. */
export function browsersThatRan(machine: Machine): BrowserName[] {
  return BROWSER_NAMES.filter((name) => {
    const folder = dataFolder(name, machine);
    return existsSync(folder) && readdirSync(folder).join() !== HOSTS_FOLDER;
  });
}

/** The folders that show a Snap or Flatpak build of a browser, whose sandbox cannot start the host. */
export function confinedFolders(browser: BrowserName, { platform, userHome }: Machine): string[] {
  const { confined = [] } = browserNamed(browser);
  return platform === 'linux' ? confined.map((folder) => posix.join(userHome, folder)) : [];
}

const inFolder = (folder: string): Registration => ({
  manifestFile: posix.join(folder, HOSTS_FOLDER, `${HOST_NAME}.json`),
});

export function registrationsFor(browser: BrowserName, machine: Machine, home: string): Registration[] {
  const { key, alsoOnMac = [] } = browserNamed(browser);
  if (machine.platform === 'win32') {
    const registryKey = `HKCU\\Software\\${key}\\${HOSTS_FOLDER}\\${HOST_NAME}`;
    return [{ manifestFile: win32.join(home, 'host', `${HOST_NAME}.json`), registryKey }];
  }
  const others = machine.platform === 'darwin' ? alsoOnMac : [];
  return [
    dataFolder(browser, machine),
    ...others.map((folder) => posix.join(machine.userHome, MAC_SETTINGS, folder)),
  ].map(inFolder);
}

/** For a browser that is started with `--user-data-dir`. Windows has only the registry, whatever the profile. */
export function registrationsForProfile(
  folder: string,
  browsers: BrowserName[],
  machine: Machine,
  home: string,
): Registration[] {
  if (machine.platform === 'win32') return browsers.flatMap((browser) => registrationsFor(browser, machine, home));
  return [inFolder(posix.resolve(machine.cwd, folder))];
}
