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
import { itemId, rowKeyOf } from '../../../core/values/identity.ts';
import { childAt, type Key, type Path } from '../../../core/values/path.ts';
import { inspect, prototypes } from './inspect.ts';
import { relist, remake } from './library-values.ts';
import { Gap } from './parts.ts';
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
  const field = Array.isArray(target) && itemId(target[0]) === undefined ? rowKeyOf(items, target) : undefined;
  const idOf = (item: Encoded): unknown => (field ? childAt(item, field) : identity(item));
  const places = new Map(items.map((item, i) => [idOf(item), i]));
  return (key) => {
    let place: Key | undefined = key;
    if (Array.isArray(target)) {
      const item = target[key as number] as Encoded;
      const id = idOf(item);
      // With no id, only an array of unchanged length says that the item at an index is the same one.
      if (!same(item, items[key as number]))
        place = id !== undefined ? places.get(id) : items.length === target.length ? key : undefined;
    }
    return place !== undefined && parts.has(String(place))
      ? [{ live: parts.get(String(place)), logged: childAt(logged, place) }]
      : [];
  };
}

/** A private field, as written or as compilers rewrite it. */
const PRIVATE_FIELD = /(?:^|[\s{;.])#[\w$]+\s*[=;(\n]|__privateAdd|_classPrivate|__classPrivateField/;

/** Whether an instance has state that no one outside its class can give it, so that a copy's methods would throw. */
function hasPrivateState(prototype: object): boolean {
  for (
    let owner: object | null = prototype;
    owner && owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    if (PRIVATE_FIELD.test(Function.prototype.toString.call(owner.constructor))) return true;
  }
  return false;
}

function instantiate(type: string | undefined, entries: (readonly [string, unknown])[]): unknown {
  if (type === 'Map') return new Map(entries);
  const prototype = type ? prototypes.get(type) : Object.prototype;
  if (!prototype || (type && hasPrivateState(prototype))) return remake(type as string, entries);
  const object = Object.create(prototype) as object;
  for (const [name, value] of entries) {
    if (type) Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
    else setOwn(object, name, value);
  }
  return object;
}

/**
 * Turns a logged state back into values for the app. What equals a known value keeps that reference, and wherever
 * the log has a mark, the app's own value stays. So does what cannot be made again, whose path is added to `stayed`.
 */
export function revive(target: Encoded, known: Known[], stayed: Path[] = [], path: Path = []): unknown {
  const [first] = known;
  const live = first ? first.live : ABSENT;
  if (isMark(target)) return (known.find(({ logged }) => isMark(logged)) ?? { live }).live;
  if (typeof target !== 'object' || !target) return target;
  if (first && same(target, first.logged)) return live;
  const stay = (): unknown => {
    const twin = known.find(({ logged }) => same(target, logged));
    if (!twin) stayed.push(path);
    return twin ? twin.live : live;
  };
  if (isPartial(target)) return stay();
  const finders = known.map((value) => counterparts(target, value));
  const part = (value: Encoded, key: Key): unknown =>
    revive(
      value,
      finders.flatMap((find) => find(key)),
      stayed,
      [...path, key],
    );

  if (Array.isArray(target))
    return relist(
      live,
      target.map(part).filter((item) => item !== ABSENT),
    );
  const type = target[TYPE] as string | undefined;
  if (type === 'undefined') return undefined;
  if (type && VALUE in target) {
    const content = part(target[VALUE] as Encoded, VALUE);
    return rebuild(type, content) ?? remake(type, content) ?? stay();
  }
  const entries = membersOf(target)
    .map(([name, key]) => [name, part(target[key] as Encoded, key)] as const)
    .filter(([, value]) => value !== ABSENT);
  return instantiate(type, entries) ?? stay();
}
