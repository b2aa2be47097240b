import { type MarkKind, VALUE } from '../../../core/values/encoded.ts';
import { MAX_BINARY_ITEMS, MAX_ITEMS } from './limits.ts';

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

/** The classes met so far, by name, so that time travel can give an instance its methods back. */
export const prototypes = new Map<string, object>();

export function unreadable(error: unknown): Gap {
  return new Gap(`Unreadable: ${error instanceof Error ? error.message : 'it threw'}`);
}

function read(source: object, key: string): unknown {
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
function record(source: object, type: string | undefined, names: string[], limit: number, given?: unknown[]): Parts {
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

/**
 * Listing an object's numeric keys makes a string of each, and costs ten times what listing its values
 * does. An entity map mostly keeps its keys, so this checks that the known ones are still all of them.
 */
function withSameKeys(raw: object, known: Parts): Parts | undefined {
  const { keys } = known;
  if (!keys || keys.length < 64 || known.indexes === null) return undefined;
  // Numeric keys come first, so the last one speaks for all.
  const indexes = (known.indexes ??= /^(0|[1-9]\d{0,8})$/.test(keys.at(-1) as string)
    ? Int32Array.from(keys, Number)
    : null);
  try {
    const values = indexes && Object.values(raw);
    if (!indexes || values?.length !== indexes.length) return undefined;
    for (let i = 0; i < indexes.length; i++)
      if ((raw as unknown[])[indexes[i] as number] === undefined) return undefined;
    return { type: undefined, keys, values, indexes };
  } catch {
    return undefined;
  }
}

function items(list: ArrayLike<unknown>, limit: number): unknown[] {
  const values = Array.prototype.slice.call(list, 0, limit) as unknown[];
  if (list.length > limit) values.push(more(list.length - limit));
  return values;
}

/** Reads an object that is neither plain nor an array. */
function inspectInstance(raw: object, prototype: object | null, limit: number): Parts | Scalar | Gap {
  const fields = (type?: string, names = Object.keys(raw)): Parts => record(raw, type, names, limit);
  if (raw instanceof Gap) return raw;
  // The one property that even a cross-origin window lets anyone read.
  if (read(raw, 'window') === raw) return new Gap('Window');
  // Tags, unlike `instanceof`, also fit values from other frames.
  const tag = Object.prototype.toString.call(raw).slice(8, -1);
  const list = (values: unknown[]): Parts => ({ type: tag, keys: [VALUE], values: [values] });
  if (tag === 'Date') return { type: tag, text: (raw as Date).toJSON() ?? 'Invalid Date' };
  if (/^(RegExp|URL|String|Number|Boolean)$/.test(tag)) return { type: tag, text: String(raw) };
  if (tag === 'Set') return list([...(raw as Set<unknown>)]);
  if (/^(Map|Headers|URLSearchParams|FormData)$/.test(tag)) {
    const pairs = [...(raw as Map<string, unknown>)];
    const names = pairs.map(([name]) => name);
    const flat = names.every((name) => typeof name === 'string') && new Set(names).size === names.length;
    return flat
      ? record(
          raw,
          tag,
          names,
          limit,
          pairs.map(([, value]) => value),
        )
      : list(pairs);
  }
  if (tag === 'ArrayBuffer') return list(items(new Uint8Array(raw as ArrayBuffer), MAX_BINARY_ITEMS));
  if (ArrayBuffer.isView(raw) && 'length' in raw) return list(items(raw as Uint8Array, MAX_BINARY_ITEMS));
  if (tag === 'File' || tag === 'Blob')
    return fields(
      tag,
      ['name', 'size', 'type'].filter((name) => name in raw),
    );
  if (tag !== 'Object' && 'nodeType' in raw) return new Gap(`DOM <${(raw as Node).nodeName.toLowerCase()}>`);
  if (!prototype || !Object.getPrototypeOf(prototype)) return fields();
  const type = String(raw.constructor?.name || tag);
  if (tag === 'Error' || raw instanceof Error) {
    prototypes.set(type, prototype);
    return fields(type, [...new Set(['name', 'message', ...('cause' in raw ? ['cause'] : []), ...Object.keys(raw)])]);
  }
  // An Immutable.js record keeps its values apart from their names.
  if (!Object.keys(raw).length || '@@__IMMUTABLE_RECORD__@@' in raw) {
    // Its content is private or native, so only the class can tell it.
    const json: unknown = (raw as { toJSON?(): unknown }).toJSON?.();
    if (json !== undefined) return { type, keys: [VALUE], values: [typeof json === 'object' ? json : [json]] };
    if (tag !== 'Object') return new Gap(tag);
  }
  if (tag === 'Object') prototypes.set(type, prototype);
  return fields(type);
}

/** Reads one level of any value other than a string, a boolean or null, helped by what was `known` in its place. It never throws. */
export function inspect(raw: unknown, limit = MAX_ITEMS, known?: Parts): Parts | Scalar | Gap {
  try {
    if (Array.isArray(raw)) return { values: items(raw, limit) };
    if (typeof raw === 'object' && raw) {
      const prototype = Object.getPrototypeOf(raw) as object | null;
      if (prototype !== Object.prototype) return inspectInstance(raw, prototype, limit);
      return (known && withSameKeys(raw, known)) ?? record(raw, undefined, Object.keys(raw), limit);
    }
    if (typeof raw === 'function') return new Gap(`Function ${raw.name}`.trim());
    return raw === undefined
      ? { type: 'undefined' }
      : { type: typeof raw, text: Object.is(raw, -0) ? '-0' : String(raw) };
  } catch (error) {
    return unreadable(error);
  }
}
