import type { NameReader } from '../secrets/names.ts';

/** A record with more keys than this is a table, whose keys are data. */
export const MOST_FIELDS = 64;
const MOST_SHAPES = 2_000;
const MOST_WITH_ONE_FIRST_KEY = 16;

/** What the keys of a record say. Rows share their keys, so this is worked out once for all of them. */
export interface Shape {
  keys: string[];
  /** For each key: its name says nothing of the value, says that it is an id, or calls for a closer look. */
  roles: ('plain' | 'id' | 'telling')[];
  /** An object with these keys. Copying it is quicker than adding them one by one. */
  blank: Record<string, null>;
  /** The count of known secrets at which none of the keys was one. */
  plainAt?: number;
}

export type ShapeOf = (keys: string[]) => Shape | undefined;

/** Keys that the log writes otherwise, or that cannot simply be assigned. */
export const isOddKey = (key: string): boolean => key[0] === '~' || (key.length > 6 && key in Object.prototype);

function areSame(a: string[], b: string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 1; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function createShapes(readName: NameReader): ShapeOf {
  const byFirstKey = new Map<string | undefined, Shape[]>();

  function roleOf(key: string): Shape['roles'][number] {
    const { kind, isId } = readName(key);
    if (kind !== 'plain') return 'telling';
    return isId ? 'id' : 'plain';
  }

  return (keys) => {
    const known = byFirstKey.get(keys[0]) ?? [];
    for (const shape of known) if (areSame(shape.keys, keys)) return shape;
    if (keys.some(isOddKey)) return undefined;
    if (byFirstKey.size > MOST_SHAPES) byFirstKey.clear();
    const shape = { keys, roles: keys.map(roleOf), blank: Object.fromEntries(keys.map((key) => [key, null])) };
    byFirstKey.set(keys[0], [shape, ...known.slice(0, MOST_WITH_ONE_FIRST_KEY)]);
    return shape;
  };
}

const shapesByReader = new WeakMap<NameReader, ShapeOf>();

/** Gives the shape of a list of keys, or nothing if one of them is odd. */
export function shapesFor(readName: NameReader): ShapeOf {
  if (!shapesByReader.has(readName)) shapesByReader.set(readName, createShapes(readName));
  return shapesByReader.get(readName) as ShapeOf;
}
