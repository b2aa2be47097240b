import { type Encoded, isLeaf, isObject, isOmitted, TYPE, VALUE } from '../../../../core/values/encoded.ts';
import type { Key, Path } from '../../../../core/values/path.ts';

/** The parts of a value as a reader sees them: without Stellar's own keys, and with a Set's items as its own. */
export interface Parts {
  holder: Record<Key, Encoded>;
  /** The way from the value to `holder`. */
  via: Path;
  /** Absent for a list, which needs none. */
  keys?: string[];
  count: number;
}

const NONE: Parts = { holder: {}, via: [], count: 0 };

/** Listing the keys of a big map takes milliseconds, and consecutive states share most of theirs. */
const known = new WeakMap<object, Parts>();

export function partsOf(value: Encoded | undefined): Parts {
  if (isLeaf(value)) return NONE;
  if (!isObject(value)) return { holder: value as never, via: [], count: (value as Encoded[]).length };
  if (Array.isArray(value[VALUE])) return { ...partsOf(value[VALUE]), via: [VALUE] };
  let parts = known.get(value);
  if (!parts) {
    const keys = Object.keys(value).filter((key) => key !== TYPE && !isOmitted(value[key]));
    known.set(value, (parts = { holder: value, via: [], keys, count: keys.length }));
  }
  return parts;
}

/** A key as the app wrote it. */
export function keyText(key: Key): string {
  return key === '' ? '""' : String(key).replace(/^~~/, '~');
}
