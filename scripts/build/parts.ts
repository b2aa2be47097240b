import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fromRoot } from '../root.ts';
import { fingerprint } from './fingerprint.ts';

const SOURCES = {
  lib: ['instrumentation', 'playwright', 'tsconfig.lib.json'],
  extension: ['extension', 'instrumentation', 'manifest.json', 'vite.config.ts'],
  playwright: ['playwright', 'instrumentation'],
  host: ['native-host', 'extension/chat', 'extension/panel', 'manifest.json'],
  relay: ['native-host', 'extension/chat', 'extension/panel', 'manifest.json'],
};
const COMMON_SOURCES = ['core', 'scripts/build', 'package.json', 'package-lock.json', 'tsconfig.json', 'LICENSE'];

export type Part = keyof typeof SOURCES;
export const PARTS = Object.keys(SOURCES) as Part[];

/** The files and folders that a part is built from. */
export const sourcesOf = (part: Part): string[] => [...COMMON_SOURCES, ...SOURCES[part]];

/** Builds `dist/<part>`, unless it was built from the sources as they are now. */
export async function buildPart(part: Part, { force = false } = {}): Promise<void> {
  const stampFile = fromRoot('.cache', `${part}.stamp`);
  const stamp = fingerprint(sourcesOf(part));
  const built = existsSync(fromRoot('dist', part)) && existsSync(stampFile);
  if (!force && built && readFileSync(stampFile, 'utf8') === stamp) return;

  rmSync(stampFile, { force: true });
  const { NODE_ENV } = process.env;
  if (part === 'lib') await (await import('./library.ts')).buildLibrary();
  else if (part === 'playwright') await (await import('./playwright.ts')).buildPlaywrightEntry();
  else if (part === 'host') await (await import('./host.ts')).buildHost();
  else if (part === 'relay') await (await import('./relay.ts')).buildRelay();
  else await (await import('./extension.ts')).buildExtension();
  const { completeNotices } = await import('./notices.ts');
  for (const file of readdirSync(fromRoot('dist', part)))
    if (file.startsWith('THIRD-PARTY-NOTICES')) completeNotices(`dist/${part}/${file}`);
  // Vite sets this for the whole process, and npm or a test started from here would then believe it.
  if (NODE_ENV === undefined) delete process.env['NODE_ENV'];
  mkdirSync(fromRoot('.cache'), { recursive: true });
  writeFileSync(stampFile, stamp);
}
