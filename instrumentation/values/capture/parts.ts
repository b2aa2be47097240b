import { type MarkKind, VALUE } from '../../../core/values/encoded.ts';

/** Stands where a value could not be read, or where the rest of a container was left out. */
export class Gap {
  readonly kind: MarkKind;
  readonly text: string;

  constructor(text: string, kind: MarkKind = 'placeholder') {
    this.kind = kind;
    this.text = `[${text}]`;
  }
}

/** The key under which an object's truncation shows. */
export const MORE = '~more';

/** One level of a value: a record if it has `keys`, else an array. */
export interface Parts {
  type?: string;
  /** As the log writes them: an app's leading `~` is doubled. */
  keys?: string[];
  values: unknown[];
  /** The keys as numbers, for a large object that has only such keys. `null` where it has others. */
  indexes?: Int32Array | null;
}

/** A value that has a type and a text, and no parts. */
export interface Scalar {
  type: string;
  text?: string;
}

export function unreadable(error: unknown): Gap {
  return new Gap(`Unreadable: ${error instanceof Error ? error.message : 'it threw'}`);
}

export function read(source: object, key: string): unknown {
  try {
    return (source as Record<string, unknown>)[key];
  } catch (error) {
    return unreadable(error);
  }
}

export function more(count: number): Gap {
  return new Gap(`truncated: ${count} more`, 'truncated');
}

/** The members `names` of an object or, with `given`, those names with these values. */
export function record(
  source: object,
  type: string | undefined,
  names: string[],
  limit: number,
  given?: unknown[],
): Parts {
  const keys = names.length > limit ? names.slice(0, limit) : names;
  const values = new Array<unknown>(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const name = keys[i] as string;
    values[i] = given ? given[i] : read(source, name);
    if (name[0] === '~') keys[i] = `~${name}`;
  }
  if (names.length > limit) {
    keys.push(MORE);
    values.push(more(names.length - limit));
  }
  return { type, keys, values };
}

export function items(list: ArrayLike<unknown>, limit: number): unknown[] {
  const values = Array.prototype.slice.call(list, 0, limit) as unknown[];
  if (list.length > limit) values.push(more(list.length - limit));
  return values;
}

/** Entries as a record if their keys are distinct strings, and else as a list of pairs. */
export function entries(type: string, pairs: [unknown, unknown][], limit: number): Parts {
  const names = pairs.map(([name]) => name);
  const isFlat = names.every((name) => typeof name === 'string') && new Set(names).size === names.length;
  if (!isFlat) return listOf(type, pairs);
  const values = pairs.map(([, value]) => value);
  return record({}, type, names as string[], limit, values);
}

export function listOf(type: string, values: unknown[]): Parts {
  return { type, keys: [VALUE], values: [values] };
}
