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

const BROWSERS = {
  chrome: {
    linux: 'google-chrome',
    mac: 'Google/Chrome',
    windows: 'Google\\Chrome',
    confined: ['.var/app/com.google.Chrome'],
  },
  chromium: {
    linux: 'chromium',
    mac: 'Chromium',
    windows: 'Chromium',
    confined: ['snap/chromium', '.var/app/org.chromium.Chromium'],
  },
  edge: {
    linux: 'microsoft-edge',
    mac: 'Microsoft Edge',
    windows: 'Microsoft\\Edge',
    confined: ['.var/app/com.microsoft.Edge'],
  },
  brave: {
    linux: 'BraveSoftware/Brave-Browser',
    mac: 'BraveSoftware/Brave-Browser',
    windows: 'BraveSoftware\\Brave-Browser',
    confined: ['snap/brave', '.var/app/com.brave.Browser'],
  },
};

export type BrowserName = keyof typeof BROWSERS;
export const BROWSER_NAMES = Object.keys(BROWSERS) as BrowserName[];

/** One place where a browser looks for the host. */
export interface Registration {
  manifestFile: string;
  /** On Windows, the key whose value names `manifestFile`. */
  registryKey?: string;
}

/** The folder that a browser makes when it first runs. */
export function dataFolder(browser: BrowserName, machine: Machine): string {
  const { platform, userHome, env } = machine;
  const { linux, mac, windows } = BROWSERS[browser];
  if (platform === 'win32')
    return win32.join(env['LOCALAPPDATA'] || win32.join(userHome, 'AppData', 'Local'), windows, 'User Data');
  if (platform === 'darwin') return posix.join(userHome, 'Library/Application Support', mac);
  return posix.join(env['XDG_CONFIG_HOME'] || posix.join(userHome, '.config'), linux);
}

/** The folders that show a Snap or Flatpak build of a browser, whose sandbox cannot start the host. */
export function confinedFolders(browser: BrowserName, { platform, userHome }: Machine): string[] {
  return platform === 'linux' ? BROWSERS[browser].confined.map((folder) => posix.join(userHome, folder)) : [];
}

const inFolder = (folder: string): Registration => ({
  manifestFile: posix.join(folder, 'NativeMessagingHosts', `${HOST_NAME}.json`),
});

export function registrationsFor(browser: BrowserName, machine: Machine, home: string): Registration[] {
  if (machine.platform === 'win32') {
    // Brave reads Chrome's key.
    const vendor = BROWSERS[browser === 'brave' ? 'chrome' : browser].windows;
    const registryKey = `HKCU\\Software\\${vendor}\\NativeMessagingHosts\\${HOST_NAME}`;
    return [{ manifestFile: win32.join(home, 'host', `${HOST_NAME}.json`), registryKey }];
  }
  // On macOS, Brave reads Chrome's folder as well as its own.
  const readers: BrowserName[] = machine.platform === 'darwin' && browser === 'brave' ? ['brave', 'chrome'] : [browser];
  return readers.map((reader) => inFolder(dataFolder(reader, machine)));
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
