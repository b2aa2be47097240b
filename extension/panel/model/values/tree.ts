import type { Encoded } from '../../../../core/values/encoded.ts';
import type { Change } from '../../../../core/values/patch.ts';
import type { Path } from '../../../../core/values/path.ts';

/** In a level with more items than this, none opens by itself, so that laying it out never visits them all. */
const MOST_VISITED = 500;

/** What laying out needs to know of an item. */
export interface Nested<T> {
  /** Unique among its siblings. */
  key: string;
  opensByItself?: boolean;
  children?: () => Items<T>;
}

export interface Item extends Nested<Item> {
  label: string;
  path: Path;
  /** What is shown, and copied. */
  value?: Encoded;
  /** `within` says that something beneath it changed. */
  changed?: Change['kind'] | 'within';
  /** On the rows that make up a diff. */
  change?: Change;
  /** The id of the array item that it is, or lies in. */
  id?: string | number;
  /** For a value that is no longer there: the path whose change took it away. */
  goneWith?: Path;
}

/** One level of a tree, whose items are made when asked for. */
export interface Items<T = Item> {
  count: number;
  at(index: number): T;
  indexOf(key: string): number;
}

/** What the person has opened and closed. It outlives the value, so a tree keeps its shape from entry to entry. */
export interface Openness {
  open?: boolean;
  children: Map<string, Openness>;
}

export interface Branch<T = Item> {
  items: Items<T>;
  openness: Openness;
  /** The open items, in order. */
  open: { index: number; branch: Branch<T> }[];
  /** The rows that it takes, those of open items included. */
  size: number;
}

export interface TreeRow<T = Item> {
  item: T;
  branch: Branch<T>;
  /** Its place among its siblings. */
  index: number;
  depth: number;
  open: boolean;
  /** The row of its parent, or -1. */
  parent: number;
}

/** Counts a tree's rows at a cost that follows what is open, not how many rows there are. */
export function layOut<T extends Nested<T>>(items: Items<T>, openness: Openness): Branch<T> {
  const candidates =
    items.count <= MOST_VISITED
      ? Array.from({ length: items.count }, (_, index) => index)
      : [...openness.children.keys()].map((key) => items.indexOf(key)).sort((a, b) => a - b);
  const branch: Branch<T> = { items, openness, open: [], size: items.count };
  for (const index of candidates) {
    const item = index < 0 ? undefined : items.at(index);
    if (!item?.children || !(openness.children.get(item.key)?.open ?? item.opensByItself)) continue;
    const inner = layOut(item.children(), opennessOf(openness, item.key));
    branch.open.push({ index, branch: inner });
    branch.size += inner.size;
  }
  return branch;
}

export function rowAt<T>(branch: Branch<T>, row: number, depth = 0, parent = -1): TreeRow<T> {
  let first = parent + 1;
  let open = false;
  for (const { index, branch: inner } of branch.open) {
    const own = first + index;
    open = row === own;
    if (row <= own) break;
    if (row <= own + inner.size) return rowAt(inner, row, depth + 1, own);
    first += inner.size;
  }
  return { item: branch.items.at(row - first), branch, index: row - first, depth, open, parent };
}

/** The row of the item that some keys lead to, or of the closed one that hides it. -1 if there is none. */
export function rowOf<T>(branch: Branch<T>, [key, ...inner]: readonly string[]): number {
  const index = key === undefined ? -1 : branch.items.indexOf(key);
  if (index < 0) return -1;
  let row = index;
  for (const open of branch.open) {
    if (open.index < index) row += open.branch.size;
    if (open.index === index) row += 1 + rowOf(open.branch, inner);
  }
  return row;
}

/** Where a key takes the cursor from the row `at`, and whether it opens or closes that row. */
export function moveByKey<T extends Nested<T>>(
  key: string,
  { item, open, parent }: TreeRow<T>,
  at: number,
): { row: number; open?: boolean } | undefined {
  if (key === 'ArrowRight' && item.children) return open ? { row: at + 1 } : { row: at, open: true };
  if (key === 'ArrowLeft' && open) return { row: at, open: false };
  if (key === 'ArrowLeft' && parent >= 0) return { row: parent };
  return key === 'Enter' || key === ' ' ? { row: at, open: !open } : undefined;
}

export function setOpen<T extends Nested<T>>({ branch, item }: TreeRow<T>, open: boolean): void {
  opennessOf(branch.openness, item.key).open = open;
}

export function opennessOf(parent: Openness, key: string): Openness {
  const openness = parent.children.get(key) ?? { children: new Map() };
  parent.children.set(key, openness);
  return openness;
}
