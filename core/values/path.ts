import { type Encoded, isLeaf } from './encoded.ts';

export type Key = string | number;
export type Path = readonly Key[];

/** Writes `items.3.qty`. A key that dots cannot carry is quoted: `prices["a.b"]`. */
export function formatPath(path: Path): string {
  return path
    .map(String)
    .map((key, i) => (/^[^\s.[\]"]+$/.test(key) ? (i ? '.' : '') + key : `[${JSON.stringify(key)}]`))
    .join('');
}

/** Reads what {@link formatPath} writes, and `items[3]` too. */
export function parsePath(text: string): string[] {
  return [...text.matchAll(/\[("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*")\]|[^.[\]]+/gu)].map(
    ([plain, quoted]) => (quoted ? (JSON.parse(quoted) as string) : plain),
  );
}

export function childAt(value: Encoded | undefined, key: Key): Encoded | undefined {
  if (isLeaf(value) || !Object.hasOwn(value as object, key)) return undefined;
  return (value as Record<Key, Encoded>)[key];
}

/** The value at a path, or `undefined` where there is none. */
export function valueAt(value: Encoded | undefined, path: Path): Encoded | undefined {
  return path.reduce(childAt, value);
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, i) => String(key) === String(path[i]));
}

/** The same path with a number for each index of an array, which text does not tell from a key. */
export function typedPath(root: Encoded | undefined, path: Path): Path {
  return path.map((key, i) => (Array.isArray(valueAt(root, path.slice(0, i))) ? Number(key) : String(key)));
}
