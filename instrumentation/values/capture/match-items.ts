import { idOf, isRenamed, rowKeyOf } from '../../../core/values/identity.ts';
import type { Run } from '../../../core/values/patch.ts';

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

/** The indexes at which two lists of one length differ. This loop is most of the cost of a small change. */
export function differing(before: unknown[], after: unknown[]): number[] {
  const indexes: number[] = [];
  for (let i = 0; i < after.length; i++) if (!Object.is(before[i], after[i])) indexes.push(i);
  return indexes;
}

export interface ItemMatch {
  /** The new indexes that may hold something else than the item they came from. */
  touched: number[];
  /** For each new index, the old index of the same item, or -1. Absent when no item came, went or moved. */
  origins?: Int32Array;
}

/** Pairs new rows that have no id with `free` old ones, by the field that tells them apart. Gives that field. */
function pairByField(
  before: unknown[],
  after: unknown[],
  unnamed: number[],
  free: Set<number>,
  origins: Int32Array,
): string | undefined {
  const olds = [...free];
  const key = rowKeyOf(
    olds.map((i) => before[i]),
    unnamed.map((i) => after[i]),
  );
  if (!key) return undefined;
  const fieldOf = (row: unknown): unknown => (row as Record<string, unknown>)[key];
  const places = new Map(olds.map((i) => [fieldOf(before[i]), i]));
  for (const i of unnamed) free.delete((origins[i] = places.get(fieldOf(after[i])) ?? -1));
  return key;
}

/** Tells which old item each new item is: by id, else by reference or value, else by any unique field, else by place. */
export function matchItems(before: unknown[], after: unknown[]): ItemMatch {
  const shift = before.length - after.length;
  let start = 0;
  let end = after.length;
  if (shift) {
    while (start < end && start < before.length && Object.is(before[start], after[start])) start++;
    while (end > start && end + shift > start && Object.is(before[end + shift - 1], after[end - 1])) end--;
  }
  const touched = shift ? range(start, end) : differing(before, after);

  const stayed = (i: number): boolean =>
    typeof after[i] === 'object'
      ? idOf(before[i]) === idOf(after[i]) && (touched.length < 2 || idOf(after[i]) !== undefined)
      : touched.length <= Math.max(8, after.length / 4);
  if (!shift && touched.every(stayed)) return { touched };

  const free = new Set(shift ? range(start, end + shift) : touched);
  const places = new Map<unknown, number[]>();
  for (const i of [...free].reverse()) {
    const key = idOf(before[i]) ?? before[i];
    if (!places.get(key)?.push(i)) places.set(key, [i]);
  }
  const origins = new Int32Array(after.length);
  for (let i = 0; i < after.length; i++) origins[i] = i < end ? i : i + shift;
  for (const i of touched) free.delete((origins[i] = places.get(idOf(after[i]) ?? after[i])?.pop() ?? -1));
  const unnamed = touched.filter((i) => origins[i] === -1 && idOf(after[i]) === undefined);
  const key = unnamed.length ? pairByField(before, after, unnamed, free, origins) : undefined;
  for (const i of unnamed) {
    const mayBeSame = idOf(before[i]) === undefined && (!key || isRenamed(before[i], after[i], key));
    if (origins[i] === -1 && mayBeSame && free.delete(i)) origins[i] = i;
  }
  return shift || touched.some((i) => origins[i] !== i) ? { touched, origins } : { touched };
}

/** The runs that rebuild an array. `add` puts each new item into its run. */
export function toRuns(origins: Int32Array, add: (run: unknown[], index: number) => void): Run[] {
  const runs: Run[] = [];
  for (let i = 0; i < origins.length;) {
    const from = origins[i] as number;
    if (from < 0) {
      const items: never[] = [];
      while (origins[i] === -1) add(items, i++);
      runs.push({ add: items });
    } else {
      let count = 1;
      while (origins[++i] === from + count) count++;
      runs.push({ from, count });
    }
  }
  return runs;
}
