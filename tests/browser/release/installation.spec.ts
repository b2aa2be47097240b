import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPart } from '../../../scripts/build/parts.ts';
import { createSandbox } from '../../../scripts/sandbox.ts';
import { connectAgent } from '../../support/agent.ts';
import { releasedCli } from '../../support/release.ts';
import { expect, test } from '../../support/test.ts';
import { addToCart, expectNoSecret, routes } from './cart.ts';

test.skip(process.platform === 'win32', "There, install writes to the user's own registry.");

test("the release's installation serves today's extension, and can be updated", async ({ sandbox, launch, serve }) => {
  await buildPart('host');
  const released = createSandbox(releasedCli(), sandbox.folder);
  const profile = join(sandbox.folder, 'profile');
  const config = () => readFileSync(join(sandbox.folder, '.mcp.json'), 'utf8');
  expect(await released.cli('install', '--user-data-dir', profile, '--agent', 'claude-code')).toMatchObject({
    code: 0,
  });
  const configured = config();

  const stellar = await launch({ host: false, profile });
  await addToCart(await stellar.open((await serve('release-apps/angular.ts', { routes })).url));
  // The browser keeps the released host running, while an agent may start either.
  for (const cli of [released, sandbox]) {
    const agent = await connectAgent(cli);
    try {
      await agent.sees('CartStore');
      const why = await agent.text('stellar_why', { name: 'CartStore' });
      expect(why).toMatch(/total: 40 → 55[^]*click "Add"/);
      expectNoSecret(why);
    } finally {
      await agent.close();
    }
  }

  expect(await sandbox.cli('install', '--user-data-dir', profile, '--agent', 'claude-code')).toMatchObject({ code: 0 });
  expect(config()).toBe(configured);
  expect((await sandbox.cli('doctor')).stdout).toContain('Every link works');
});

test("today's uninstall undoes the release's installation", async ({ sandbox }) => {
  const at = (path: string) => join(sandbox.folder, path);
  const own = '{\n  "mcpServers": { "db": { "command": "db" } }\n}\n';
  writeFileSync(at('.mcp.json'), own);
  mkdirSync(at('profile'));
  const released = createSandbox(releasedCli(), sandbox.folder);
  await released.cli('install', '--user-data-dir', at('profile'), '--agent', 'claude-code,codex');
  const installed = () => [
    existsSync(at('profile/NativeMessagingHosts/dev.stellar.devtools.json')),
    existsSync(at('stellar/host')),
    ...['.mcp.json', '.codex/config.toml'].map((file) => readFileSync(at(file), 'utf8').includes('stellar')),
  ];
  expect(installed()).toEqual([true, true, true, true]);

  expect(await sandbox.cli('uninstall')).toMatchObject({ code: 0 });
  expect(installed()).toEqual([false, false, false, false]);
  expect(readFileSync(at('.mcp.json'), 'utf8')).toBe(own);
});
