import { type Encoded, isLeaf, isMark, isObject, TYPE, VALUE } from '../../../../core/values/encoded.ts';
import type { Key } from '../../../../core/values/path.ts';
import { partsOf } from './parts.ts';

export const MOST_MATCHES = 500;

/** The keys that lead to matches. One with nothing beneath it is a match itself. */
export type Matches = Map<string, Matches>;

/** Whether text holds `needle`, which is in lower case. */
export function textHas(text: Key | undefined, needle: string): boolean {
  return text !== undefined && String(text).toLowerCase().includes(needle);
}

function leafHas(value: Encoded, needle: string): boolean {
  if (isMark(value)) return valueHas(value.shown, needle);
  return textHas(String(isObject(value) ? (value[VALUE] ?? value[TYPE]) : value), needle);
}

/** Whether any key or value, at any depth, holds `needle`. */
export function valueHas(value: Encoded | undefined, needle: string): boolean {
  if (value === undefined) return false;
  if (isLeaf(value)) return leafHas(value, needle);
  if (Array.isArray(value)) return value.some((item) => valueHas(item, needle));
  return Object.entries(value as object).some(
    ([key, child]) => (key !== TYPE && key !== VALUE && textHas(key, needle)) || valueHas(child, needle),
  );
}

/** Where in a value `needle` is found, up to {@link MOST_MATCHES} places. */
export function findMatches(root: Encoded, needle: string): { matches: Matches; count: number } {
  let count = 0;
  function search(value: Encoded): Matches {
    const found: Matches = new Map();
    const { holder, keys, count: size } = partsOf(value);
    for (let index = 0; index < size && count < MOST_MATCHES; index++) {
      const key = keys?.[index] ?? String(index);
      const child = holder[key] as Encoded;
      if ((keys && textHas(key, needle)) || (isLeaf(child) && leafHas(child, needle))) {
        count++;
        found.set(key, new Map());
      } else if (!isLeaf(child) && valueHas(child, needle)) {
        const within = search(child);
        if (within.size) found.set(key, within);
      }
    }
    return found;
  }
  return { matches: search(root), count };
}
