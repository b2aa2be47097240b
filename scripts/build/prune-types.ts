import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromRoot } from '../root.ts';

/** Removes the declarations that no entry leads to. Some name packages that are bundled, and so not installed. */
export function pruneTypes(folder: string): void {
  const { exports } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8')) as {
    exports: Record<string, { types?: string }>;
  };
  const entries = Object.values(exports).flatMap(({ types }) => (types?.startsWith(`./${folder}/`) ? types : []));
  const reached = new Set(entries.map((path) => fromRoot(path)));
  // A Set's loop also visits what is added during it.
  for (const file of reached) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import ?\(?)["'](\.[^"']+)\.ts["']/g))
      reached.add(join(dirname(file), `${path}.d.ts`));
  }
  for (const path of readdirSync(fromRoot(folder), { recursive: true, encoding: 'utf8' })) {
    const file = fromRoot(folder, path);
    if (file.endsWith('.d.ts') && !reached.has(file)) rmSync(file);
  }
}
