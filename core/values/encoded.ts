export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}

/**
 * An app value as the log holds it: sanitized, JSON-safe, and never changed once made, so that
 * states share whatever they have in common. Keys that start with one `~` are Stellar's; an app's
 * key that starts with `~` gets a second one.
 *
 * - `{ "~type": "Date", "~value": "2026-…" }`: also bigint, number (NaN, ±Infinity, -0), RegExp, URL
 * - `{ "~type": "undefined" }`
 * - `{ "~type": "Set", "~value": [...] }`: also typed arrays, and a Map with other keys than strings, as pairs
 * - `{ "~type": "Money", amount: 5 }`: class instances, errors, and a Map with string keys
 * - a {@link Mark}, wherever the log holds something else than the app did
 */
export type Encoded = Json;

export const TYPE = '~type';
export const VALUE = '~value';
export const MARK = '~mark';

export type MarkKind = 'redacted' | 'omitted' | 'truncated' | 'placeholder';

/** A redacted one also has `why`, the id of the rule that hid it, and may have the `name` inside its text that did. */
export interface Mark extends JsonObject {
  [MARK]: MarkKind;
  /** What readers see in the value's place. */
  shown: Json;
  /** Differs when the hidden value does, and says nothing else about it. */
  rev: number;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isMark(value: unknown): value is Mark {
  return isObject(value) && MARK in value;
}

export function isOmitted(value: unknown): boolean {
  return isMark(value) && value[MARK] === 'omitted';
}

/** Whether a value is compared and shown as a whole, having no parts that a path can reach. */
export function isLeaf(value: Encoded | undefined): boolean {
  if (!isObject(value)) return !Array.isArray(value);
  return MARK in value || value[TYPE] === 'undefined' || typeof value[VALUE] === 'string';
}

/** Assigns an own property, even one named `__proto__`. */
export function setOwn(target: object, key: string | number, value: unknown): void {
  try {
    if (key !== '__proto__') return void ((target as Record<string, unknown>)[key] = value);
  } catch {
    // Where an app has frozen `Object.prototype`, a key such as `constructor` cannot be assigned.
  }
  Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A fresh copy for readers: marks become what they show, and omitted keys go. */
export function present(value: Encoded): Json {
  if (Array.isArray(value)) return value.map(present);
  if (!isObject(value)) return value;
  if (isMark(value)) return present(value.shown);
  const copy: JsonObject = {};
  for (const [key, child] of Object.entries(value)) {
    if (!isOmitted(child)) setOwn(copy, key, present(child));
  }
  return copy;
}
