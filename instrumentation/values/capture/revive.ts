import {
  type Encoded,
  isMark,
  isObject,
  type JsonObject,
  MARK,
  setOwn,
  TYPE,
  VALUE,
} from '../../../core/values/encoded.ts';
import { itemId } from '../../../core/values/identity.ts';
import { childAt, type Key } from '../../../core/values/path.ts';
import { Gap, inspect, prototypes } from './inspect.ts';
import { membersOf, rebuild } from './rebuild.ts';

/** There is no true value to put here: the log has a mark, and the app has nothing in that place now. */
export const ABSENT = Symbol();

/** The parts of a live value by the log's keys. Those that cannot be read are left out. */
export function liveParts(live: unknown): Map<string, unknown> {
  const view = typeof live === 'object' && live ? inspect(live) : undefined;
  if (!view || !('values' in view)) return new Map();
  return new Map(
    [...view.values]
      .map((value, i) => [view.keys?.[i] ?? String(i), value] as const)
      .filter(([, value]) => !(value instanceof Gap)),
  );
}

function same(a: Encoded | undefined, b: Encoded | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (isMark(a) && isMark(b)) return true;
  const keys = Object.keys(a);
  return (
    Array.isArray(a) === Array.isArray(b) &&
    keys.length === Object.keys(b).length &&
    keys.every((key) => same((a as JsonObject)[key], (b as JsonObject)[key]))
  );
}

/** Whether the log lacks some of a container's parts, or their names. */
function isPartial(value: Encoded | undefined): boolean {
  if (isObject(value) && VALUE in value) return isPartial(value[VALUE]);
  const last = Array.isArray(value) ? value.at(-1) : undefined;
  if (isMark(last)) return last[MARK] === 'truncated' && /^\[truncated: \d/.test(last.shown as string);
  return isObject(value) && Object.keys(value).some((key) => /^~(more$|key )/.test(key));
}

/** An item's id, or the key of a Map's pair. */
function identity(item: Encoded): unknown {
  return (
    itemId(item) ?? (Array.isArray(item) && item.length === 2 && typeof item[0] !== 'object' ? item[0] : undefined)
  );
}

/** A value that the app has or had, with the log's view of it. */
export interface Known {
  live: unknown;
  logged: Encoded | undefined;
}

/** For each part of `target`, the same part of a known value, where it has one. */
function counterparts(target: Encoded, { live, logged }: Known): (key: Key) => Known[] {
  const parts = liveParts(live);
  const items = Array.isArray(logged) ? logged : [];
  const places = new Map(items.map((item, i) => [identity(item), i]));
  return (key) => {
    let place: Key | undefined = key;
    if (Array.isArray(target)) {
      const item = target[key as number] as Encoded;
      const id = identity(item);
      // With no id, only an array of unchanged length says that the item at an index is the same one.
      if (!same(item, items[key as number]))
        place = id !== undefined ? places.get(id) : items.length === target.length ? key : undefined;
    }
    return place !== undefined && parts.has(String(place))
      ? [{ live: parts.get(String(place)), logged: childAt(logged, place) }]
      : [];
  };
}

/**
 * Turns a logged state back into values for the app. What equals a known value keeps that reference,
 * and wherever the log has a mark, the app's own value stays.
 */
export function revive(target: Encoded, known: Known[]): unknown {
  const [first] = known;
  const live = first ? first.live : ABSENT;
  if (isMark(target)) return (known.find(({ logged }) => isMark(logged)) ?? { live }).live;
  if (typeof target !== 'object' || !target) return target;
  if (isPartial(target) || (first && same(target, first.logged))) return live;
  const finders = known.map((value) => counterparts(target, value));
  const part = (value: Encoded, key: Key): unknown =>
    revive(
      value,
      finders.flatMap((find) => find(key)),
    );

  if (Array.isArray(target)) return target.map(part).filter((item) => item !== ABSENT);
  const type = target[TYPE] as string | undefined;
  if (type === 'undefined') return undefined;
  if (type && VALUE in target) return rebuild(type, part(target[VALUE] as Encoded, VALUE)) ?? live;
  const entries = membersOf(target)
    .map(([name, key]) => [name, part(target[key] as Encoded, key)] as const)
    .filter(([, value]) => value !== ABSENT);
  if (type === 'Map') return new Map(entries);
  const prototype = type ? prototypes.get(type) : Object.prototype;
  if (!prototype) return live;
  const object = Object.create(prototype) as object;
  for (const [name, value] of entries) {
    if (type) Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
    else setOwn(object, name, value);
  }
  return object;
}
