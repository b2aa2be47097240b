import type { Import } from './read-imports.ts';

/** For each file or folder, those that it imports from, with one import as the proof. */
type Graph = Map<string, Map<string, Import>>;

function graphOf(imports: Import[], endsOf: (one: Import) => [string, string]): Graph {
  const graph: Graph = new Map();
  for (const one of imports) {
    const [from, to] = endsOf(one);
    if (from !== to) graph.set(from, (graph.get(from) ?? new Map()).set(to, one));
  }
  return graph;
}

/**
 * The two folders that an import joins, at the level where their paths part. So `a/x/deep/f.ts` to `a/y/g.ts` joins
 * `a/x/**` and `a/y/**`, and the files that lie directly in `a` count as one more folder beside those, `a/*`.
 */
function foldersOf({ from, to }: Import): [string, string] {
  const source = from.split('/').slice(0, -1);
  const target = to.split('/').slice(0, -1);
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  const nameOf = (folders: string[]): string =>
    [...folders.slice(0, shared + 1), folders.length > shared ? '**' : '*'].join('/');
  return [nameOf(source), nameOf(target)];
}

/** The shortest way from `start` back to it, as the imports taken, by the name of each stop. */
function wayBack(graph: Graph, start: string): Map<string, Import> | undefined {
  const ways = new Map([[start, new Map<string, Import>()]]);
  // A Map's loop also visits what is added during it, which makes this a breadth-first search.
  for (const [stop, way] of ways) {
    for (const [next, proof] of graph.get(stop) ?? []) {
      const longer = new Map(way).set(stop, proof);
      if (next === start) return longer;
      if (!ways.has(next)) ways.set(next, longer);
    }
  }
  return undefined;
}

function circlesIn(graph: Graph, what: string): string[] {
  const reported = new Set<string>();
  return [...graph.keys()].flatMap((start) => {
    const circle = reported.has(start) ? undefined : wayBack(graph, start);
    if (!circle) return [];
    for (const stop of circle.keys()) reported.add(stop);
    const proofs = [...circle.values()].map(({ from, to }) => `  ${from} imports ${to}`);
    return [`A circle of ${what}: ${[...circle.keys(), start].join(' → ')}`, ...proofs].join('\n');
  });
}

/** A message for each circle of imports between files, and between folders. */
export function circleProblems(imports: Import[]): string[] {
  const own = imports.filter(({ isPackage }) => !isPackage);
  const files = graphOf(own, ({ from, to }) => [from, to]);
  // The folders of tests are topics, not layers: a spec and its fixture may each use the other's neighbour.
  const folders = graphOf(
    own.filter(({ from }) => !from.startsWith('tests/')),
    foldersOf,
  );
  return [...circlesIn(files, 'files'), ...circlesIn(folders, 'folders')];
}
