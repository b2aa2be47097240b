import type { Encoded } from '../../values/encoded.ts';
import { itemId } from '../../values/identity.ts';
import type { Change } from '../../values/patch.ts';
import { childAt } from '../../values/path.ts';

/** Where a change fell, in keys that stay the same while rows move. */
export interface Place {
  /** The keys of the store, of each value on the way down, and of the changed value itself. */
  within: string[];
  /** The key that stands for which rows its collection has, and their order. */
  siblings: string;
  /** The outermost collection, if the change is to one of its rows. */
  collection?: string;
  /** The collection whose rows came, went or moved. */
  rows?: Encoded;
  /** The keys that the change counts as a write to. */
  written: string[];
}

/** What tells a row from the others, in a store and in a response body alike. */
export function rowKey(row: Encoded | undefined): string {
  return String(itemId(row) ?? (typeof row === 'object' ? JSON.stringify(row) : row));
}

export function placeOf(instance: string, state: Encoded | undefined, { kind, path, before, after }: Change): Place {
  const within = [instance];
  let key = instance;
  let collection: string | undefined;
  let holder: Encoded | undefined;
  path.forEach((step, i) => {
    const isList = Array.isArray(state);
    const cameOrWent = i === path.length - 1 && (kind === 'added' || kind === 'removed');
    state = childAt((holder = state), step);
    if (isList || cameOrWent || String(itemId(state)) === step) collection ??= key;
    key += `\n${!isList ? step : cameOrWent ? rowKey(before ?? after) : (itemId(state) ?? `@${step}`)}`;
    within.push(key);
  });
  const moved = kind === 'reordered';
  const siblings = `${within.at(moved ? -1 : -2)}\n\n`;
  const written = moved ? [siblings] : kind === 'changed' ? [key] : [siblings, key];
  // A row with no id is known by its content when it comes and goes, but by its index when it changes.
  if (kind === 'added') written.push(`${within.at(-2)}\n@${path.at(-1)}`);
  return {
    within,
    siblings,
    written,
    collection: collection ?? (moved ? key : undefined),
    rows: moved ? state : holder,
  };
}
