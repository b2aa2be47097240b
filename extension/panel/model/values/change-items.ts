import type { Encoded } from '../../../../core/values/encoded.ts';
import { itemId } from '../../../../core/values/identity.ts';
import type { Change } from '../../../../core/values/patch.ts';
import { childAt, formatPath, type Path } from '../../../../core/values/path.ts';
import { partsOf } from './parts.ts';
import type { Item, Items } from './tree.ts';
import { type ItemOptions, itemsIn, listed } from './value-items.ts';

/** In a diff of at most this many changes, what was added or removed is open from the start. */
const FEW = 3;
const MOST_OPENED = 12;

/** A diff as the top level of a tree. With the state that it led to, changes inside array items name the item's id. */
export function changeItems(changes: readonly Change[], after?: Encoded): Items {
  const keyOf = ({ kind, path }: Change): string => `${kind} ${formatPath(path)}`;
  return {
    count: changes.length,
    indexOf: (key) => changes.findIndex((change) => keyOf(change) === key),
    at(index) {
      const change = changes[index] as Change;
      const { kind, path } = change;
      const value = kind === 'removed' ? change.before : change.after;
      const item: Item = { key: keyOf(change), label: formatPath(path), path, value, change, changed: kind };
      // The place of a removed array item is another item's now.
      if (kind === 'removed') item.goneWith = typeof path.at(-1) === 'number' ? path.slice(0, -1) : path;
      item.id = nearestId(after, kind === 'changed' ? path : path.slice(0, -1));
      const size = partsOf(value).count;
      if (kind === 'changed') {
        if (size || partsOf(change.before).count) item.children = () => listed([side(change, true), side(change)]);
      } else if (size) {
        item.children = () => itemsIn(value, path, { all: { changed: kind, goneWith: item.goneWith } });
      }
      item.opensByItself = changes.length <= FEW && size <= MOST_OPENED;
      return item;
    },
  };
}

function side({ path, before, after }: Change, past = false): Item {
  const [label, value] = past ? ['before', before] : ['after', after];
  const all: ItemOptions['all'] = past ? { changed: 'removed', goneWith: path } : { changed: 'added' };
  const children = partsOf(value).count ? () => itemsIn(value, path, { all }) : undefined;
  return { key: label, label, path, value, children, ...all };
}

function nearestId(state: Encoded | undefined, path: Path): Item['id'] {
  let id: Item['id'];
  let value = state;
  for (const key of path) {
    const inList = Array.isArray(value);
    value = childAt(value, key);
    if (inList) id = itemId(value) ?? id;
  }
  return id;
}
