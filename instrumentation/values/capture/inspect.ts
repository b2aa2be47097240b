import { VALUE } from '../../../core/values/encoded.ts';
import { readLibraryValue } from './library-values.ts';
import { MAX_BINARY_ITEMS, MAX_ITEMS } from './limits.ts';
import { machineryClass, machineryObject } from './machinery.ts';
import { entries, Gap, items, listOf, type Parts, read, record, type Scalar, unreadable } from './parts.ts';
import { MOST_FIELDS } from './shapes.ts';

/** The classes met so far, by name, so that time travel can give an instance its methods back. */
export const prototypes = new Map<string, object>();

/** A row that is fetched again mostly has the fields that it had. */
function withSameFields(raw: object, { keys }: Parts): Parts | undefined {
  if (!keys || keys.length > MOST_FIELDS) return undefined;
  let count = 0;
  for (const key in raw) if (key !== keys[count++] || key[0] === '~') return undefined;
  try {
    const values = Object.values(raw);
    return values.length === keys.length ? { type: undefined, keys, values } : undefined;
  } catch {
    return undefined;
  }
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

/** Reads one of the platform's own types. Tags, unlike `instanceof`, also fit values from other frames. */
function inspectBuiltIn(raw: object, tag: string, limit: number): Parts | Scalar | Gap | undefined {
  switch (tag) {
    case 'Date':
      return { type: tag, text: (raw as Date).toJSON() ?? 'Invalid Date' };
    case 'RegExp':
    case 'URL':
    case 'String':
    case 'Number':
    case 'Boolean':
      return { type: tag, text: String(raw) };
    case 'Set':
      return listOf(tag, [...(raw as Set<unknown>)]);
    case 'Map':
    case 'Headers':
    case 'URLSearchParams':
    case 'FormData':
      return entries(tag, [...(raw as Map<unknown, unknown>)], limit);
    case 'ArrayBuffer':
      return listOf(tag, items(new Uint8Array(raw as ArrayBuffer), MAX_BINARY_ITEMS));
    case 'File':
    case 'Blob':
      return record(raw, tag, tag === 'File' ? ['name', 'size', 'type'] : ['size', 'type'], limit);
    case 'Object':
      return undefined;
    default:
      if (ArrayBuffer.isView(raw) && 'length' in raw) return listOf(tag, items(raw as Uint8Array, MAX_BINARY_ITEMS));
      return 'nodeType' in raw ? new Gap(`DOM <${(raw as Node).nodeName.toLowerCase()}>`) : undefined;
  }
}

/** Reads an object that is neither plain nor an array. */
function inspectInstance(raw: object, prototype: object | null, limit: number): Parts | Scalar | Gap {
  const fields = (type?: string, names = Object.keys(raw)): Parts => record(raw, type, names, limit);
  if (raw instanceof Gap) return raw;
  // The one property that even a cross-origin window lets anyone read.
  if (read(raw, 'window') === raw) return new Gap('Window');
  const tag = Object.prototype.toString.call(raw).slice(8, -1);
  const known = inspectBuiltIn(raw, tag, limit) ?? readLibraryValue(raw, limit);
  if (known) return known;
  if (!prototype || !Object.getPrototypeOf(prototype)) return fields();
  const machinery = machineryClass(raw);
  if (machinery) return new Gap(machinery);
  if ('__v_isRef' in raw) return fields('Ref', ['value']);
  const type = String(raw.constructor?.name || tag);
  if (tag === 'Error' || raw instanceof Error) {
    prototypes.set(type, prototype);
    return fields(type, [...new Set(['name', 'message', ...('cause' in raw ? ['cause'] : []), ...Object.keys(raw)])]);
  }
  if (!Object.keys(raw).length) {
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
      const machinery = machineryObject(raw);
      if (machinery) return new Gap(machinery);
      return (
        (known && (withSameFields(raw, known) ?? withSameKeys(raw, known))) ??
        record(raw, undefined, Object.keys(raw), limit)
      );
    }
    if (typeof raw === 'function') return new Gap(`Function ${raw.name}`.trim());
    return raw === undefined
      ? { type: 'undefined' }
      : { type: typeof raw, text: Object.is(raw, -0) ? '-0' : String(raw) };
  } catch (error) {
    return unreadable(error);
  }
}
