import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { circleProblems } from './circles.ts';
import { layerProblems } from './layers.ts';
import { readImports } from './read-imports.ts';

const FOLDERS = ['core', 'instrumentation', 'extension', 'native-host', 'examples', 'scripts', 'tests'];

/** What is wrong with the imports of the checkout at `root`. */
export async function importProblems(root: string): Promise<string[]> {
  const present = FOLDERS.filter((folder) => existsSync(join(root, folder)));
  const imports = await readImports(root, present);
  return [...layerProblems(imports), ...circleProblems(imports)];
}
