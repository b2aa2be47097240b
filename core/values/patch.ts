import { type Encoded, isLeaf, setOwn } from './encoded.ts';
import { childAt, type Key, type Path } from './path.ts';

/** A stretch of a rebuilt array: items kept from the old one, or new items. */
export type Run = { from: number; count: number } | { add: Encoded[] };

export type Op =
  { op: 'set'; path: Path; value: Encoded } | { op: 'remove'; path: Path } | { op: 'items'; path: Path; runs: Run[] };

/** Applied in order: the paths of later ops use the indexes that earlier ones left. */
export type Patch = Op[];

export interface Change {
  kind: 'added' | 'removed' | 'changed' | 'reordered';
  path: Path;
  before?: Encoded;
  after?: Encoded;
}

type Container = Record<Key, Encoded>;

/**
 * Walks a state forward through patches. It copies a container the first time it writes to it and
 * reuses the copy after that, so a long replay costs the patches and not the state.
 */
export class Replay {
  private readonly root: { state: Encoded };
  private owned = new WeakSet<object>();

  constructor(state: Encoded) {
    this.root = { state };
  }

  /** The present state, valid only until the next `apply`. */
  get draft(): Encoded {
    return this.root.state;
  }

  /** The present state, safe to keep. */
  freeze(): Encoded {
    this.owned = new WeakSet();
    return this.root.state;
  }

  /** Adds what the patch changed to `changes`, if given. An op whose path leads nowhere is skipped. */
  apply(patch: Patch, changes?: Change[]): void {
    for (const op of patch) {
      let parent: Container | undefined = this.root;
      let key: Key = 'state';
      for (const next of op.path) {
        parent &&= this.own(parent, key);
        key = next;
      }
      if (parent && (!Array.isArray(parent) || (op.op !== 'remove' && +key < parent.length))) {
        applyOp(parent, key, op, changes);
        if (op.op === 'items' && Array.isArray(parent[key])) this.owned.add(parent[key] as object);
      }
    }
  }

  private own(parent: Container, key: Key): Container | undefined {
    const child = childAt(parent, key);
    if (isLeaf(child)) return undefined;
    if (this.owned.has(child as object)) return child as Container;
    const copy = Array.isArray(child) ? child.slice() : { ...(child as Container) };
    this.owned.add(copy);
    setOwn(parent, key, copy);
    return copy as Container;
  }
}

function applyOp(parent: Container, key: Key, op: Op, changes?: Change[]): void {
  const { path } = op;
  const before = childAt(parent, key);
  if (op.op === 'set') {
    setOwn(parent, key, op.value);
    changes?.push(
      before === undefined
        ? { kind: 'added', path, after: op.value }
        : { kind: 'changed', path, before, after: op.value },
    );
  } else if (op.op === 'remove') {
    if (path.length) Reflect.deleteProperty(parent, key);
    changes?.push({ kind: 'removed', path, before });
  } else if (Array.isArray(before)) {
    const items: Encoded[] = [];
    // Runs never keep more items than there were, which bounds what a forged patch can allocate.
    let left = before.length;
    for (const run of op.runs) {
      if ('add' in run) for (const item of run.add) items.push(item);
      else
        for (let i = run.from; i < run.from + run.count && i < before.length && left-- > 0; i++)
          items.push(before[i] as Encoded);
    }
    setOwn(parent, key, items);
    if (changes) listItemChanges(before, op.runs, path, changes);
  }
}

/** Removed items are listed at their old index, added ones at their new index. */
function listItemChanges(before: Encoded[], runs: Run[], path: Path, changes: Change[]): void {
  const kept = runs.filter((run) => 'from' in run);
  const sorted = [...kept].sort((a, b) => a.from - b.from);
  let index = 0;
  for (const { from, count } of [...sorted, { from: before.length, count: 0 }]) {
    for (; index < from && index < before.length; index++)
      changes.push({ kind: 'removed', path: [...path, index], before: before[index] });
    index = from + count;
  }
  if (sorted.some((run, i) => run !== kept[i])) changes.push({ kind: 'reordered', path });
  index = 0;
  for (const run of runs) {
    if ('from' in run) index += run.count;
    else for (const after of run.add) changes.push({ kind: 'added', path: [...path, index++], after });
  }
}
