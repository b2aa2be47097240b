import { describe, expect, test } from 'vitest';
import { configFileOf } from '../../../native-host/setup/agents.ts';
import { registrationsFor, registrationsForProfile, type Machine } from '../../../native-host/setup/browsers.ts';
import { launcherCommand, launcherScript } from '../../../native-host/setup/launcher.ts';
import { registryArguments } from '../../../native-host/setup/registration.ts';

const linux: Machine = { platform: 'linux', userHome: '/home/Zoë 山田', cwd: '/srv/shop', env: {} };
const mac: Machine = { platform: 'darwin', userHome: '/Users/dev', cwd: '/Users/dev/shop', env: {} };
const windows: Machine = {
  platform: 'win32',
  userHome: 'C:\\Users\\Zoë 山田',
  cwd: 'D:\\shop',
  env: { APPDATA: 'C:\\Roaming' },
};
const MANIFEST = 'NativeMessagingHosts/dev.stellar.devtools.json';

describe('where each browser looks for the host', () => {
  test.each([
    ['chrome', 'google-chrome', ['Google/Chrome'], 'Google\\Chrome'],
    ['chromium', 'chromium', ['Chromium'], 'Chromium'],
    ['edge', 'microsoft-edge', ['Microsoft Edge'], 'Microsoft\\Edge'],
    ['brave', 'BraveSoftware/Brave-Browser', ['BraveSoftware/Brave-Browser', 'Google/Chrome'], 'Google\\Chrome'],
    ['chrome-beta', 'google-chrome-beta', ['Google/Chrome Beta'], 'Google\\Chrome'],
    ['chrome-dev', 'google-chrome-unstable', ['Google/Chrome Dev'], 'Google\\Chrome'],
    ['chrome-canary', 'google-chrome-canary', ['Google/Chrome Canary'], 'Google\\Chrome'],
    [
      'chrome-for-testing',
      'google-chrome-for-testing',
      ['Google/Chrome for Testing', 'Google/ChromeForTesting'],
      'Google\\Chrome',
    ],
    ['edge-dev', 'microsoft-edge-dev', ['Microsoft Edge Dev'], 'Microsoft\\Edge'],
  ] as const)('%s', (browser, onLinux, onMac, onWindows) => {
    expect(registrationsFor(browser, linux, '/s')).toEqual([
      { manifestFile: `/home/Zoë 山田/.config/${onLinux}/${MANIFEST}` },
    ]);
    expect(registrationsFor(browser, mac, '/s')).toEqual(
      onMac.map((folder) => ({ manifestFile: `/Users/dev/Library/Application Support/${folder}/${MANIFEST}` })),
    );
    expect(registrationsFor(browser, windows, 'C:\\s')).toEqual([
      {
        manifestFile: 'C:\\s\\host\\dev.stellar.devtools.json',
        registryKey: `HKCU\\Software\\${onWindows}\\NativeMessagingHosts\\dev.stellar.devtools`,
      },
    ]);
  });

  test('XDG_CONFIG_HOME moves it', () => {
    expect(registrationsFor('chromium', { ...linux, env: { XDG_CONFIG_HOME: '/x' } }, '/s')).toEqual([
      { manifestFile: `/x/chromium/${MANIFEST}` },
    ]);
  });

  test('a profile folder holds its own manifest, except on Windows', () => {
    expect(registrationsForProfile('../p', ['edge'], linux, '/s')).toEqual([{ manifestFile: `/srv/p/${MANIFEST}` }]);
    expect(registrationsForProfile('p', ['edge'], windows, 'C:\\s')).toEqual(
      registrationsFor('edge', windows, 'C:\\s'),
    );
  });
});

test('the registry commands', () => {
  expect(registryArguments('add', 'K', 'C:\\a b.json').join('|')).toBe('add|K|/ve|/t|REG_SZ|/d|C:\\a b.json|/f');
  expect(registryArguments('query', 'K', 'f')).toEqual(['query', 'K', '/ve']);
  expect(registryArguments('delete', 'K', 'f')).toEqual(['delete', 'K', '/f']);
});

test('Windows starts a batch file through cmd, and the file survives a percent sign', () => {
  expect(launcherCommand('C:\\s', windows, 'mcp')).toEqual({
    command: 'cmd',
    args: ['/c', 'C:\\s\\host\\stellar-devtools.cmd', 'mcp'],
  });
  const script = launcherScript('C:\\s', 'C:\\100%\\node.exe', windows);
  expect(script).toMatch(/^@echo off\r\n/);
  expect(script).toContain('set "STELLAR_NODE=C:\\100%%\\node.exe"\r\n');
});

test.each([
  ['claude-code', linux, '/srv/shop/.mcp.json'],
  ['cursor', windows, 'D:\\shop\\.cursor\\mcp.json'],
  ['vscode', mac, '/Users/dev/shop/.vscode/mcp.json'],
  ['codex', windows, 'C:\\Users\\Zoë 山田\\.codex\\config.toml'],
  ['codex', { ...linux, env: { CODEX_HOME: '/c' } }, '/c/config.toml'],
  ['claude-desktop', mac, '/Users/dev/Library/Application Support/Claude/claude_desktop_config.json'],
  ['claude-desktop', windows, 'C:\\Roaming\\Claude\\claude_desktop_config.json'],
  ['claude-desktop', linux, '/home/Zoë 山田/.config/Claude/claude_desktop_config.json'],
  ['gemini-cli', linux, '/srv/shop/.gemini/settings.json'],
  ['copilot-cli', mac, '/Users/dev/.copilot/mcp-config.json'],
  ['copilot-cli', { ...linux, env: { COPILOT_HOME: '/c' } }, '/c/mcp-config.json'],
  ['windsurf', windows, 'C:\\Users\\Zoë 山田\\.codeium\\windsurf\\mcp_config.json'],
  ['cline', mac, '/Users/dev/.cline/data/settings/cline_mcp_settings.json'],
  ['cline', { ...linux, env: { CLINE_DATA_DIR: '/c' } }, '/c/settings/cline_mcp_settings.json'],
] as const)('the config of %s (%#)', (agent, machine, file) => {
  expect(configFileOf(agent, machine)).toBe(file);
});

test("Claude Desktop's MSIX build gets the file that it reads", () => {
  const packages = 'C:\\Users\\Zoë 山田\\AppData\\Local\\Packages';
  const own = `${packages}\\Claude_a1b2c3\\LocalCache\\Roaming\\Claude\\claude_desktop_config.json`;
  const usual = 'C:\\Roaming\\Claude\\claude_desktop_config.json';
  const chosenAmong = (...files: string[]) =>
    configFileOf('claude-desktop', windows, {
      has: (path) => files.includes(path),
      namesIn: (folder) => (folder === packages ? ['Calculator_1', 'Claude_a1b2c3'] : []),
    });
  expect([chosenAmong(), chosenAmong(own, usual), chosenAmong(usual)]).toEqual([own, own, usual]);
});
