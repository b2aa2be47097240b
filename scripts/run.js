// Runs scripts/commands/<name>.ts. It is plain JavaScript because it must start before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);

function readJson(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const { engines, devDependencies } = readJson('package.json');
const needed = engines.node.replace('>=', '');
if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
  fail(`Stellar needs Node ${needed} or later, and this is ${process.versions.node}. Install a newer Node.`);
}

const locked = readJson('package-lock.json').packages;
const isInstalled = (name) =>
  readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`]?.version;
if (!Object.keys(devDependencies).every(isInstalled)) {
  console.error('Installing dependencies…');
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  const { status } = spawnSync(install, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) fail('The dependencies could not be installed. Mend what npm reports above, then try again.');
}

const [name] = process.argv.splice(2, 1);
(await import('tsx/esm/api')).register();
await import(`./commands/${name}.ts`);
