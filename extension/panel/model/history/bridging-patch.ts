import { type Encoded, isLeaf } from '../../../../core/values/encoded.ts';
import type { Patch, Run } from '../../../../core/values/patch.ts';
import { childAt, type Path } from '../../../../core/values/path.ts';

/**
 * One patch that leads from a state to a later one of the same store, however many changes lay between.
 * The two share whatever did not change, so it is found by comparing references.
 */
export function bridgingPatch(before: Encoded | undefined, after: Encoded, path: Path = [], patch: Patch = []): Patch {
  if (before === after) return patch;
  if (isLeaf(before) || isLeaf(after) || Array.isArray(before) !== Array.isArray(after)) {
    patch.push({ op: 'set', path, value: after });
  } else if (!Array.isArray(before) || !Array.isArray(after)) {
    for (const key of Object.keys(before as object))
      if (!Object.hasOwn(after as object, key)) patch.push({ op: 'remove', path: [...path, key] });
    for (const [key, child] of Object.entries(after as object))
      if (child !== childAt(before, key)) bridgingPatch(childAt(before, key), child, [...path, key], patch);
  } else {
    patch.push({ op: 'items', path, runs: runsBetween(before, after) });
  }
  return patch;
}

function runsBetween(before: Encoded[], after: Encoded[]): Run[] {
  const places = new Map(before.map((item, index) => [item, index]));
  const runs: Run[] = [];
  // A replay keeps each old item at most once.
  const taken = new Set<number>();
  for (const item of after) {
    const run = runs.at(-1);
    const next = run && 'from' in run ? run.from + run.count : 0;
    const from = before[next] === item ? next : places.get(item);
    if (from === undefined || taken.has(from)) {
      if (run && 'add' in run) run.add.push(item);
      else runs.push({ add: [item] });
      continue;
    }
    taken.add(from);
    if (run && 'from' in run && from === next) run.count++;
    else runs.push({ from, count: 1 });
  }
  return runs;
}
