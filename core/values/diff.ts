import { type Encoded, isLeaf, isObject, type JsonObject, TYPE } from './encoded.ts';
import { isRenamed, itemId, rowKeyOf } from './identity.ts';
import type { Change } from './patch.ts';
import { childAt, type Path } from './path.ts';

/**
 * What differs between any two states. Parts that the two share by reference cost nothing.
 * A removed array item is listed at its old index, and everything else at its new one.
 *
 * @example diff({ total: 40 }, { total: 55 }); // [{ kind: 'changed', path: ['total'], before: 40, after: 55 }]
 */
export function diff(before: Encoded | undefined, after: Encoded | undefined, path: Path = []): Change[] {
  const changes: Change[] = [];
  compare(before, after, path, changes);
  return changes;
}

function compare(before: Encoded | undefined, after: Encoded | undefined, path: Path, changes: Change[]): void {
  if (before === after) return;
  if (before === undefined) changes.push({ kind: 'added', path, after });
  else if (after === undefined) changes.push({ kind: 'removed', path, before });
  else if (Array.isArray(before) && Array.isArray(after)) compareItems(before, after, path, changes);
  else if (hasFields(before) && hasFields(after) && before[TYPE] === after[TYPE]) {
    for (const key of Object.keys(before)) {
      const now = childAt(after, key);
      if (before[key] !== now) compare(before[key], now, [...path, key], changes);
    }
    for (const key of Object.keys(after)) {
      if (!Object.hasOwn(before, key)) changes.push({ kind: 'added', path: [...path, key], after: after[key] });
    }
  } else if (!isLeaf(before) || !isLeaf(after) || JSON.stringify(before) !== JSON.stringify(after)) {
    changes.push({ kind: 'changed', path, before, after });
  }
}

function hasFields(value: Encoded): value is JsonObject {
  return isObject(value) && !isLeaf(value);
}

function compareItems(before: Encoded[], after: Encoded[], path: Path, changes: Change[]): void {
  const origins = matchItems(before, after);
  const kept = new Uint8Array(before.length);
  let reordered = false;
  let previous = -1;
  for (const origin of origins) {
    if (origin < 0) continue;
    kept[origin] = 1;
    reordered ||= origin < previous;
    previous = origin;
  }
  before.forEach((item, i) => kept[i] || changes.push({ kind: 'removed', path: [...path, i], before: item }));
  if (reordered) changes.push({ kind: 'reordered', path });
  origins.forEach(
    (origin, i) => before[origin] === after[i] || compare(before[origin], after[i], [...path, i], changes),
  );
}

/**
 * For each item of `after`, its index in `before`, or -1 if it is new.
 * Items match by reference, else by id, else by content, else by any unique field, else by their place among their neighbours.
 */
export function matchItems(before: readonly Encoded[], after: readonly Encoded[]): Int32Array {
  const origins = new Int32Array(after.length).fill(-1);
  const taken = new Uint8Array(before.length);
  const pair = (from: number, to: number): void => {
    origins[to] = from;
    taken[from] = 1;
  };

  let start = 0;
  let oldEnd = before.length;
  let end = after.length;
  for (; start < oldEnd && start < end && before[start] === after[start]; start++) pair(start, start);
  while (start < oldEnd && start < end && before[oldEnd - 1] === after[end - 1]) pair(--oldEnd, --end);

  const pairBy = (keyOf: (item: Encoded) => unknown): void => {
    const keysOf = (items: readonly Encoded[], to: number, free: (i: number) => boolean): unknown[] =>
      items.slice(start, to).map((item, i) => (free(start + i) ? keyOf(item) : undefined));
    const oldKeys = keysOf(before, oldEnd, (i) => !taken[i]);
    const newKeys = keysOf(after, end, (i) => origins[i] === -1);
    // Among equal items, as in a grid of zeros, those that stayed in place must not be taken for ones that moved.
    const stayed = (i: number): boolean => oldEnd === end && oldKeys[i] === newKeys[i];
    const waiting = new Map<unknown, number[]>();
    for (let i = oldKeys.length - 1; i >= 0; i--) {
      if (oldKeys[i] === undefined || stayed(i)) continue;
      if (!waiting.get(oldKeys[i])?.push(i)) waiting.set(oldKeys[i], [i]);
    }
    newKeys.forEach((key, i) => {
      const from = key !== undefined && stayed(i) ? i : waiting.get(key)?.pop();
      if (from !== undefined) pair(start + from, start + i);
    });
  };
  pairBy((item) => item);
  pairBy(itemId);
  pairBy((item) => (typeof item === 'object' && itemId(item) === undefined ? JSON.stringify(item) : undefined));
  const field = rowKeyOf(
    before.filter((item, i) => !taken[i] && itemId(item) === undefined),
    after.filter((item, i) => origins[i] === -1 && itemId(item) === undefined),
  );
  if (field) pairBy((item) => (itemId(item) === undefined ? childAt(item, field) : undefined));

  for (let to = start, next = start; to < end; to++) {
    const unnamed =
      itemId(after[to]) === undefined &&
      itemId(before[next]) === undefined &&
      (!field || isRenamed(before[next], after[to], field));
    if (origins[to] === -1 && next < oldEnd && !taken[next] && unnamed) pair(next, to);
    if (origins[to] !== -1) next = (origins[to] as number) + 1;
  }
  return origins;
}
