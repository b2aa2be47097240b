/** States, as what has to be set in one to get the next. */
import { isObject, type Json, type JsonObject, setOwn } from '../values/encoded.ts';
import { childAt } from '../values/path.ts';

export interface Setting {
  path: string[];
  value?: Json;
}

/** Parts that the two states share by reference cost nothing. */
export function settingsBetween(before: Json | undefined, after: Json | undefined, path: string[] = []): Setting[] {
  if (before === after) return [];
  const areLists = Array.isArray(before) && Array.isArray(after) && before.length <= after.length;
  if (!areLists && !(isObject(before) && isObject(after))) return [{ path, value: after }];
  const own = (state: unknown, key: string): Json | undefined =>
    Object.hasOwn(state as object, key) ? (state as JsonObject)[key] : undefined;
  const keys = new Set([...Object.keys(before as object), ...Object.keys(after as object)]);
  return [...keys].flatMap((key) => settingsBetween(own(before, key), own(after, key), [...path, key]));
}

/**
 * The state with a value at a path, or with none there. It copies the containers on the way,
 * apart from those in `owned`, to which it adds its copies.
 */
export function withValueAt(
  state: Json | undefined,
  [key, ...rest]: readonly string[],
  value: Json | undefined,
  owned: Set<unknown>,
): Json | undefined {
  if (key === undefined) return value;
  const isList = Array.isArray(state) && /^\d+$/.test(key) && Number(key) <= state.length;
  const fresh = (): Json => (isList ? [...state] : { ...(typeof state === 'object' ? state : null) }) as Json;
  const copy = (owned.has(state) && isList === Array.isArray(state) ? state : fresh()) as JsonObject | Json[];
  owned.add(copy);
  const child = withValueAt(childAt(copy, key), rest, value, owned);
  if (child !== undefined) setOwn(copy, key, child);
  else if (Array.isArray(copy)) copy.splice(Number(key), 1);
  else Reflect.deleteProperty(copy, key);
  return copy;
}
