import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TOOLS } from '../../../core/tools/table.ts';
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
    '.gemini/settings.json',
    '.copilot/mcp-config.json',
    '.codeium/windsurf/mcp_config.json',
    '.cline/data/settings/cline_mcp_settings.json',
  ];
  const contents = () => configs.map((file) => readFileSync(at(file), 'utf8'));
  const install = () =>
    sandbox.cli(
      'install',
      '--agent',
      'claude-code,cursor,vscode',
      '--agent',
      'codex,claude-desktop,gemini,copilot-cli,windsurf,cline',
    );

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

test("the skill is added and removed, and somebody's own words in it are never lost", async ({ sandbox }) => {
  const skillIn = (folder: string) => join(sandbox.folder, folder, 'skills/stellar/SKILL.md');
  const [plain, edited, foreign] = ['.claude', '.gemini', '.github'].map(skillIn) as [string, string, string];
  await sandbox.cli('install', '--agent', 'claude-code', '--no-skill');
  expect(existsSync(plain)).toBe(false);

  mkdirSync(dirname(foreign), { recursive: true });
  writeFileSync(foreign, 'Another skill.');
  const install = () => sandbox.cli('install', '--agent', 'claude-code,gemini-cli,vscode');
  expect(await install()).toMatchObject({ code: 0, stdout: expect.stringContaining(`Left ${foreign} as it is`) });
  const skill = readFileSync(plain, 'utf8');
  expect(skill).toMatch(/^---\nname: stellar\ndescription: .+\n---\n[^]*Look[^]*Ask why[^]*Record[^]*Fix[^]*Replay/);
  expect(TOOLS.map(({ name }) => name)).toEqual(expect.arrayContaining(skill.match(/stellar_\w+/g)!));

  edit(edited, (text) => `${text}Our own rule.`);
  await install();
  expect((await sandbox.cli('uninstall')).stdout).toContain(`Left ${edited}, since it was edited`);
  expect(existsSync(join(sandbox.folder, '.claude'))).toBe(false);
  expect([edited, foreign].map((file) => readFileSync(file, 'utf8'))).toEqual([
    `${skill}Our own rule.`,
    'Another skill.',
  ]);
});

test('the browser that has run is the one registered, and doctor notices one that came later', async ({ sandbox }) => {
  const at = (path: string) => join(sandbox.folder, '.config', path);
  const run = (browser: string) => mkdirSync(at(`${browser}/Default`), { recursive: true });
  run('google-chrome-beta');
  await sandbox.cli('install');
  expect(readdirSync(at(''))).toEqual(['google-chrome-beta']);
  expect(existsSync(at(`google-chrome-beta/${MANIFEST}`))).toBe(true);
  run('google-chrome-unstable');
  await expectDoctor(sandbox, /FAIL No browser has started.*\nFix: If you use chrome-dev, .*--browser chrome-dev/);

  await sandbox.cli('uninstall');
  rmSync(at(''), { recursive: true });
  expect((await sandbox.cli('install')).stdout).toContain('No browser has run here yet');
  run('google-chrome-for-testing');
  await expectDoctor(sandbox, /FAIL .* no browser that has run here: chrome-for-testing\nFix: Run/);
  await sandbox.cli('install');
  await expectDoctor(sandbox, /ok .*google-chrome-for-testing[^]*FAIL No browser has started/);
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
    text.replace('"formatVersion": 2', '"formatVersion": 3'),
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
