import type { Import } from './read-imports.ts';

/** What each part may import beside itself. The first entry that a file is under counts. */
const MAY_IMPORT: Record<string, string[]> = {
  core: [],
  instrumentation: ['core'],
  'extension/page-world': ['extension', 'core', 'instrumentation'],
  'extension/chat': ['extension/panel', 'core', 'manifest.json'],
  extension: ['core'],
  'native-host': ['core', 'manifest.json'],
  'playwright/page': ['playwright', 'core', 'instrumentation'],
  playwright: ['core'],
  examples: [],
};

/** The folders of a part, lowest first. Each imports only from lower layers, so not from a peer in its own. */
const LAYERS: Record<string, string[][]> = {
  core: [
    ['values', 'source'],
    ['log'],
    ['queries'],
    ['findings'],
    ['recording'],
    ['markdown', 'replay'],
    ['protocol'],
    ['tools'],
  ],
  instrumentation: [
    ['recorder'],
    ['causes', 'values', 'controls'],
    ['observers'],
    ['outlets', 'stage'],
    ['agent'],
    ['startup'],
    ['frameworks'],
    ['entries'],
  ],
};

/** `core` runs in pages, workers and Node alike, so it has only these packages. The first entry that fits counts. */
const PACKAGES: Record<string, string[]> = {
  'core/source': ['zod/mini', '@jridgewell/trace-mapping', 'js-tokens'],
  core: ['zod/mini'],
};

const isUnder = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder}/`);

function entryFor(table: Record<string, string[]>, file: string): [string, string[]] | [] {
  return Object.entries(table).find(([folder]) => isUnder(file, folder)) ?? [];
}

function packageProblem({ from, to }: Import): string | undefined {
  const [part, packages] = entryFor(PACKAGES, from);
  if (!packages || packages.includes(to)) return undefined;
  return `${part} may import no package but ${packages.join(', ')}.`;
}

function partProblem({ from, to }: Import): string | undefined {
  const [part, others] = entryFor(MAY_IMPORT, from);
  if (!part || !others || [part, ...others].some((folder) => isUnder(to, folder))) return undefined;
  return `${part} may import only from ${[part, ...others].join(', ')}.`;
}

function layerProblem({ from, to }: Import): string | undefined {
  const [part = '', importer = ''] = from.split('/');
  const [, imported = ''] = to.split('/');
  const layers = LAYERS[part];
  if (!layers || !isUnder(to, part) || importer === imported) return undefined;

  const heightOf = (folder: string): number => layers.findIndex((layer) => layer.includes(folder));
  const unplaced = [importer, imported].find((folder) => heightOf(folder) < 0);
  if (unplaced) return `${part}/${unplaced} is in no layer. Move it into one, or add it to scripts/lint/layers.ts.`;
  if (heightOf(imported) < heightOf(importer)) return undefined;
  const below = layers.slice(0, heightOf(importer)).flat();
  return `${part}/${importer} may import only from the layers below it: ${below.join(', ') || 'there are none'}.`;
}

/** A message for each import that goes against the order of the parts and their layers. */
export function layerProblems(imports: Import[]): string[] {
  return imports.flatMap((one) => {
    const problem = one.isPackage ? packageProblem(one) : (partProblem(one) ?? layerProblem(one));
    return problem ? `${one.from} imports ${one.to}\n  ${problem}` : [];
  });
}
