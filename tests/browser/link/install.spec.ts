import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildPart } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';
import type { Sandbox } from '../../../scripts/sandbox.ts';
import { connectAgent } from '../../support/agent.ts';
import { launchStellar } from '../../support/stellar-browser.ts';
import { expect, hubsIn, test } from './link-test.ts';

test.skip(process.platform !== 'linux', 'These use the folders of Linux. Unit tests cover those of other systems.');

const MANIFEST = 'NativeMessagingHosts/dev.stellar.devtools.json';

function edit(file: string, change: (text: string) => string) {
  writeFileSync(file, change(readFileSync(file, 'utf8')));
}

async function expectDoctor(sandbox: Sandbox, broken: RegExp) {
  expect(await sandbox.cli('doctor')).toMatchObject({ code: 1, stdout: expect.stringMatching(broken) });
}

test('the host starts with a bare PATH, in a long and unusual home, after its project and its Node are gone', async ({
  app,
  sandbox,
}) => {
  await Promise.all([buildPart('host'), buildPart('extension')]);
  const HOME = join(sandbox.folder, `Zoë 山田's $home ${'long '.repeat(16)}`);
  const home = join(HOME, '.stellar-devtools');
  const project = join(sandbox.folder, 'project');
  const nvm = (version: string) => join(HOME, '.nvm/versions/node', version, 'bin/node');
  for (const part of ['host', 'extension']) cpSync(fromRoot('dist', part), join(project, part), { recursive: true });
  cpSync(process.execPath, nvm('old'));
  const profile = join(HOME, 'profile');
  execFileSync(nvm('old'), [join(project, 'host/stellar-devtools.mjs'), 'install', '--user-data-dir', profile], {
    env: { HOME },
  });
  rmSync(project, { recursive: true });
  mkdirSync(dirname(nvm('new')), { recursive: true });
  execFileSync('mv', [nvm('old'), nvm('new')]);

  const moved = {
    ...sandbox,
    cliFile: join(home, 'host/stellar-devtools.mjs'),
    env: { HOME, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8' },
  };
  const stellar = await launchStellar(moved, { profile, host: false, extension: join(home, 'extension') });
  const agent = await connectAgent(moved);
  try {
    await stellar.open(app.url);
    await agent.sees('Counter');
    const said = execFileSync(join(home, 'host/stellar-devtools'), ['doctor'], {
      env: { HOME, PATH: '' },
      encoding: 'utf8',
    });
    expect(said).toMatch(/on another Node\.js[^]*Every link works/);

    const hubs = () => hubsIn({ ...sandbox, env: { STELLAR_HOME: home } }).map(({ address }) => address);
    const deleted = hubs();
    for (const address of deleted) rmSync(dirname(address), { recursive: true });
    await expect(() => expect(hubs().filter((address) => !deleted.includes(address))).toHaveLength(2)).toPass();
    await agent.sees('Counter');
  } finally {
    await Promise.all([stellar.close(), agent.close()]);
  }
});

test('install can be run twice, and uninstall undoes it all', async ({ sandbox }) => {
  const at = (path: string) => join(sandbox.folder, path);
  for (const browser of ['chromium', 'microsoft-edge']) mkdirSync(at(`.config/${browser}`), { recursive: true });
  const mine = '{\n  // mine\n  "mcpServers": { "db": { "command": "db" } }\n}\n';
  writeFileSync(at('.mcp.json'), mine);
  const configs = [
    '.mcp.json',
    '.cursor/mcp.json',
    '.vscode/mcp.json',
    '.codex/config.toml',
    '.config/Claude/claude_desktop_config.json',
  ];
  const contents = () => configs.map((file) => readFileSync(at(file), 'utf8'));
  const install = () =>
    sandbox.cli('install', '--agent', 'claude-code,cursor,vscode', '--agent', 'codex,claude-desktop');

  expect(await install()).toMatchObject({ code: 0 });
  const once = contents();
  expect((await install()).code).toBe(0);
  expect(contents()).toEqual(once);
  const launcher = at('stellar/host/stellar-devtools');
  for (const content of once) expect(content).toContain(JSON.stringify(launcher));
  const registered = () =>
    ['chromium', 'microsoft-edge', 'google-chrome'].map((name) => existsSync(at(`.config/${name}/${MANIFEST}`)));
  expect(registered()).toEqual([true, true, false]);
  await sandbox.cli('install', '--browser', 'chrome');
  expect(registered()).toEqual([true, true, true]);

  writeFileSync(at('stellar/notes.txt'), 'not made by Stellar');
  expect((await sandbox.cli('uninstall')).code).toBe(0);
  expect(registered()).toEqual([false, false, false]);
  expect(contents()[0]).toBe(mine);
  expect(contents().join()).not.toContain('stellar');
  expect(readdirSync(at('stellar'))).toEqual(['notes.txt']);
  expect(await sandbox.cli('uninstall')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Nothing is installed'),
  });
});

test('bad input is named, and loses nothing', async ({ sandbox }) => {
  const file = join(sandbox.folder, '.mcp.json');
  writeFileSync(file, '{ "mcpServers": ');
  for (const [args, message] of [
    ['install --agent claude-code', /Left .*\.mcp\.json untouched: it is not valid JSON[^]*"stellar"/],
    ['install --agent emacs', /Choose from: claude-code/],
    ['install --browser safari', /Choose from: chrome/],
    ['mcp --bridge-port abc', /A port is a number/],
    ['mcp --bridge-port 0 --allow-origin *', /Name one origin/],
  ] as const) {
    expect(await sandbox.cli(...args.split(' '))).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  }
  expect(readFileSync(file, 'utf8')).toBe('{ "mcpServers": ');

  edit(join(sandbox.folder, 'stellar/installation.json'), (text) =>
    text.replace('"formatVersion": 1', '"formatVersion": 2'),
  );
  expect(await sandbox.cli('install')).toMatchObject({ code: 1, stderr: expect.stringContaining('newer Stellar') });
});

test("a folder named extension that is not Stellar's is never removed", async ({ sandbox }) => {
  await buildPart('extension');
  const mine = join(sandbox.folder, 'stellar/extension/mine.ts');
  mkdirSync(dirname(mine), { recursive: true });
  writeFileSync(mine, '');
  expect(await sandbox.cli('install')).toMatchObject({ code: 1, stderr: expect.stringContaining("not Stellar's") });
  await sandbox.cli('uninstall');
  expect(existsSync(mine)).toBe(true);
});

test('doctor names the first broken link, and that Snap and Flatpak are unsupported', async ({ sandbox }) => {
  await expectDoctor(sandbox, /FAIL No host is installed.*\nFix: Run "stellar-devtools install"/);
  for (const folder of ['snap/chromium', '.var/app/com.brave.Browser'])
    mkdirSync(join(sandbox.folder, folder), { recursive: true });
  const unsupported = /Snap build of chromium .* unsupported[^]*Flatpak build of brave .* unsupported/;
  expect((await sandbox.cli('install')).stdout).toMatch(unsupported);
  await expectDoctor(sandbox, new RegExp(`FAIL No browser has started the host[^]*${unsupported.source}`));

  edit(join(sandbox.folder, '.config/chromium', MANIFEST), (text) => text.replace('host/stellar', 'elsewhere'));
  await expectDoctor(sandbox, /FAIL .*chromium.* leads to another host\nFix: Run/);
  rmSync(join(sandbox.folder, 'stellar/host/stellar-devtools.mjs'));
  await expectDoctor(sandbox, /FAIL The host does not start: .*Cannot find module.*\nFix: Run/);
});
