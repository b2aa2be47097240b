import type { BuildOptions } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromRoot } from '../../scripts/root.ts';

const FIXTURES = fromRoot('tests/fixtures/release-0.5.0');
// Under node_modules, as in an app, where Stellar knows its own stack frames by that folder.
const UNPACKED = fromRoot('.cache/release-0.5.0/node_modules/stellar-devtools');

/** The path of something that the release stored. */
export const storedFile = (name: string) => join(FIXTURES, name);
export const stored = (name: string) => JSON.parse(readFileSync(storedFile(name), 'utf8'));

function unpack() {
  mkdirSync(dirname(UNPACKED), { recursive: true });
  const draft = mkdtempSync(`${UNPACKED}-`);
  try {
    execFileSync('tar', ['-xzf', storedFile('stellar-devtools-0.5.0.tgz'), '-C', draft]);
    renameSync(join(draft, 'package'), UNPACKED);
  } catch (error) {
    // Another test process may have been quicker.
    if (!existsSync(UNPACKED)) throw error;
  } finally {
    rmSync(draft, { recursive: true });
  }
}

/** A path in the released package. */
export function fromRelease(...parts: string[]): string {
  if (!existsSync(UNPACKED)) unpack();
  return join(UNPACKED, ...parts);
}

export const releasedCli = () => fromRelease('dist/host/stellar-devtools.mjs');

/** Each name that an app could import, with its files. */
export function releasedEntries(): { name: string; code: string; types: string }[] {
  const { exports } = JSON.parse(readFileSync(fromRelease('package.json'), 'utf8'));
  return Object.entries<any>(exports)
    .filter(([, files]) => files.types)
    .map(([subpath, files]) => ({
      name: subpath.replace('.', 'stellar-devtools'),
      code: fromRelease(files.default),
      types: fromRelease(files.types),
    }));
}

/** Makes a fixture's imports of `stellar-devtools` lead to the released library. */
export function withReleasedLibrary(): BuildOptions {
  return { plugins: [], alias: Object.fromEntries(releasedEntries().map(({ name, code }) => [name, code])) };
}
