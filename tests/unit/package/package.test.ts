import { unzipSync } from 'fflate';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildPart, PARTS } from '../../../scripts/build/parts.ts';
import { fromRoot } from '../../../scripts/root.ts';

const read = (path: string) => readFileSync(fromRoot(path), 'utf8');
const pkg = JSON.parse(read('package.json'));
const folder = mkdtempSync(join(tmpdir(), 'stellar-pack-'));
let packed: { filename: string; files: { path: string }[] };

beforeAll(async () => {
  for (const part of PARTS) await buildPart(part);
  const args = ['pack', '--json', '--pack-destination', folder];
  [packed] = JSON.parse(execFileSync('npm', args, { cwd: fromRoot(), encoding: 'utf8', stdio: 'pipe' }));
}, 240_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('the tarball holds the library, the extension and the CLI, and no source or test', () => {
  const paths = packed.files.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(['LICENSE', 'dist/extension/manifest.json', pkg.bin[pkg.name]]));
  expect(paths.filter((path) => !/^(dist\/(lib|extension|playwright|host|relay)\/|docs\/|[^/]+$)/.test(path))).toEqual(
    [],
  );
});

test('publint finds no fault', async () => {
  const tarball = new Uint8Array(readFileSync(join(folder, packed.filename))).buffer;
  expect((await publint({ pack: { tarball }, level: 'warning' })).messages).toEqual([]);
});

test('are-the-types-wrong finds no fault', { timeout: 240_000 }, () => {
  const attw = fromRoot('node_modules/@arethetypeswrong/cli/dist/index.js');
  const args = [attw, join(folder, packed.filename), '--profile', 'esm-only', '--no-definitely-typed'];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
});

test('the library and its types import nothing but optional peers', () => {
  const files = readdirSync(fromRoot('dist/lib'), { recursive: true, encoding: 'utf8' });
  const imported = files
    .filter((path) => /\.(js|d\.ts)$/.test(path))
    .flatMap(
      (path) =>
        read(`dist/lib/${path}`).match(
          /(?<=(?:^(?:import|export) .*from |^import |import\()["'])(@[\w-]+\/)?\w[\w.-]*/gm,
        ) ?? [],
    );
  expect([...new Set(imported)].sort()).toEqual(Object.keys(pkg.peerDependencies).sort());
  for (const name of imported) expect(pkg.peerDependenciesMeta[name]).toEqual({ optional: true });
  expect(pkg.dependencies).toBeUndefined();
});

test("the relay's core imports nothing, and its Node server only what Node has", () => {
  const importsOf = (file: string) =>
    read(`dist/relay/${file}`).match(/(?<=^(?:import|export) .*from ["'])[^"']+/gm) ?? [];
  expect(importsOf('index.js')).toEqual([]);
  expect(importsOf('node.js').filter((name) => !isBuiltin(name))).toEqual([]);
  const declared = readdirSync(fromRoot('dist/relay')).filter((file) => file.endsWith('.d.ts'));
  const wanted = declared.flatMap(importsOf).map((path) => path.replace(/^\.\/(.*)\.js$/, '$1.d.ts'));
  expect(declared).toEqual(expect.arrayContaining(['index.d.ts', ...wanted]));
});

test('each bundled package has its licence notice in the tarball', () => {
  const vendored = packed.files.flatMap(({ path }) => /^dist\/lib\/vendor\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const bundled = {
    lib: vendored,
    host: ['@modelcontextprotocol/sdk', 'ws'],
    relay: ['@modelcontextprotocol/sdk', '@cfworker/json-schema', 'ws'],
    // One from the panel, and one from the scripts that run in the page.
    extension: ['preact', 'dom-accessibility-api'],
  };
  const files = packed.files.map(({ path }) => path).filter((path) => path.includes('THIRD-PARTY-NOTICES'));
  const noticesIn = (folder: string) =>
    files
      .filter((path) => path.startsWith(folder))
      .flatMap((path) =>
        read(path)
          .split(/^## (?=\S+ - \d)/m)
          .slice(1),
      );
  expect(vendored).toContain('js-tokens');
  for (const [part, names] of Object.entries(bundled)) {
    const named = noticesIn(`dist/${part}/`).map((notice) => notice.split(' ')[0]);
    expect(named, part).toEqual(expect.arrayContaining([...new Set(names)]));
  }
  expect(noticesIn('dist/').filter((notice) => !/copyright/i.test(notice))).toEqual([]);
});

test('the lockfile names no registry', () => {
  expect(read('package-lock.json')).not.toContain('"resolved"');
});

test('the Web Store zip holds all that its manifest names, and no key', () => {
  const zip = join(folder, 'store.zip');
  execFileSync(process.execPath, [fromRoot('scripts/run.js'), 'zip', zip]);
  const files = unzipSync(readFileSync(zip));
  const text = Buffer.from(files['manifest.json']!).toString();
  const manifest = JSON.parse(text);
  expect(manifest).not.toHaveProperty('key');
  expect(manifest.version).toBe(pkg.version);
  expect(manifest.description.length).toBeLessThanOrEqual(132);
  const named = text.match(/(?<=")[^"*]+\.(js|html|png)(?=")/g)!;
  expect(named).toContain(manifest.icons[128]);
  expect(Object.keys(files)).toEqual(expect.arrayContaining([...named, 'extension/panel/panel.html']));
});

test('the docs give a reason for each permission, and for no other', () => {
  const { permissions, host_permissions } = JSON.parse(read('dist/extension/manifest.json'));
  const explained = read('docs/extension-permissions.md').match(/(?<=^\| `)[^`]+/gm)!;
  expect(explained.sort()).toEqual([...permissions, ...host_permissions].sort());
});
