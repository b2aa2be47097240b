import { type Encoded, isLeaf, VALUE } from '../../../../core/values/encoded.ts';
import type { Change } from '../../../../core/values/patch.ts';
import type { Path } from '../../../../core/values/path.ts';
import { keyText, partsOf } from './parts.ts';
import type { Matches } from './search.ts';
import type { Item, Items } from './tree.ts';

/** A container with more parts than this would push its neighbours out of view, and waits to be opened. */
const MOST_OPENED = 20;

/** Changes, arranged like the state that they led to. */
export interface Highlights {
  kind?: Change['kind'];
  children: Map<string, Highlights>;
}

export interface ItemOptions {
  highlights?: Highlights;
  /** Leaves out whatever does not lead to a match. */
  matches?: Matches;
  /** Lays this on every item, at any depth. */
  all?: Pick<Item, 'changed' | 'goneWith'>;
}

export function highlightsOf(changes: readonly Change[]): Highlights {
  const root: Highlights = { children: new Map() };
  for (const { kind, path } of changes) {
    let node = root;
    // What was removed has no row: its place may now be another item's.
    for (const key of (kind === 'removed' ? path.slice(0, -1) : path).map(String)) {
      if (key === VALUE) continue;
      const child = node.children.get(key) ?? { children: new Map() };
      node.children.set(key, child);
      node = child;
    }
    if (kind !== 'removed') node.kind = kind;
  }
  return root;
}

/** The parts of the value at `path`. */
export function itemsIn(value: Encoded | undefined, path: Path, options: ItemOptions = {}, top = false): Items {
  const { holder, via, keys: ownKeys, count } = partsOf(value);
  const { highlights, matches, all } = options;
  const keys = matches ? [...matches.keys()] : ownKeys;
  return {
    count: keys?.length ?? count,
    indexOf: (key) => keys?.indexOf(key) ?? (Number(key) < count ? Number(key) : -1),
    at(index) {
      const key = keys?.[index] ?? String(index);
      const child = holder[key];
      const childPath = [...path, ...via, ownKeys ? key : Number(key)];
      const highlight = highlights?.children.get(key);
      const within = matches?.get(key);
      const inner = { highlights: highlight, matches: within?.size ? within : undefined, all };
      const item: Item = { key, label: keyText(key), path: childPath, value: child, ...all };
      if (highlight) item.changed = highlight.kind ?? 'within';
      if (!partsOf(child).count) return item;
      item.children = () => itemsIn(child, childPath, inner);
      item.opensByItself = !!inner.matches || ((top || !!highlight) && partsOf(child).count <= MOST_OPENED);
      return item;
    },
  };
}

/** The top level of a tree of a whole value. One that has no parts is a row itself. */
export function valueItems(value: Encoded, options: ItemOptions = {}): Items {
  if (!isLeaf(value) && partsOf(value).count) return itemsIn(value, [], options, true);
  return listed([{ key: '', label: '', path: [], value, changed: options.highlights?.kind }]);
}

export function listed(items: Item[]): Items {
  return {
    count: items.length,
    at: (index) => items[index] as Item,
    indexOf: (key) => items.findIndex((item) => item.key === key),
  };
}
