import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildPart } from '../../../scripts/build/parts.ts';
import { expect, test } from '../../support/test.ts';

test('installs that run at once all succeed and are all recorded, after one that died', async ({ sandbox }) => {
  await buildPart('extension');
  const home = sandbox.env['STELLAR_HOME']!;
  mkdirSync(home, { recursive: true });
  const lock = join(home, 'install.lock');
  writeFileSync(lock, String(spawnSync(process.execPath, ['-e', '']).pid));
  const install = (name: string) => sandbox.cli('install', '--user-data-dir', join(sandbox.folder, name));
  expect(await install('first')).toMatchObject({ code: 0 });

  const results = await Promise.all(['a', 'b', 'c', 'd', 'e'].map(install));
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 0, 0]);
  expect(JSON.parse(readFileSync(join(home, 'installation.json'), 'utf8')).registrations).toHaveLength(6);
  expect(existsSync(lock)).toBe(false);
});

test('an uninstall among installs leaves a whole installation or none', async ({ sandbox }) => {
  await buildPart('extension');
  const home = sandbox.env['STELLAR_HOME']!;
  const profile = ['--user-data-dir', join(sandbox.folder, 'profile')];
  await sandbox.cli('install', ...profile);
  const commands = ['install', 'uninstall', 'install', 'uninstall'];
  const results = await Promise.all(commands.map((command) => sandbox.cli(command, ...profile)));
  expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 0]);
  const parts = ['installation.json', 'extension/manifest.json', 'host/stellar-devtools.mjs', 'host/stellar-devtools'];
  expect(new Set(parts.map((part) => existsSync(join(home, part)))).size).toBe(1);
});
