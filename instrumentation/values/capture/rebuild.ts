import {
  type Encoded,
  isMark,
  isObject,
  isOmitted,
  type JsonObject,
  setOwn,
  TYPE,
  VALUE,
} from '../../../core/values/encoded.ts';

/** Makes a value of a built-in type from what the log holds of it. Gives `undefined` for any other type. */
export function rebuild(type: string, content: unknown): unknown {
  if (typeof content === 'string') {
    if (type === 'Date') return new Date(content);
    if (type === 'bigint') return BigInt(content);
    if (type === 'number') return Number(content);
    if (type === 'URL') return new URL(content);
    if (type === 'RegExp')
      return new RegExp(content.slice(1, content.lastIndexOf('/')), content.slice(content.lastIndexOf('/') + 1));
  } else if (Array.isArray(content)) {
    if (type === 'Set') return new Set(content);
    if (type === 'Map') return new Map(content as [unknown, unknown][]);
    if (type === 'ArrayBuffer') return new Uint8Array(content as number[]).buffer;
    if (/^(Big)?(Uint|Int|Float)\d+(Clamped)?Array$/.test(type))
      return (globalThis as unknown as Record<string, typeof Uint8Array>)[type]?.from(content as number[]);
  }
  return undefined;
}

/** An object's own members as the app named them. */
export function membersOf(encoded: JsonObject): [name: string, key: string][] {
  return Object.keys(encoded)
    .filter((key) => key !== TYPE)
    .map((key) => [key.replace(/^~~/, '~'), key]);
}

/** An ordinary value again, with what each mark shows in its place. Class instances come back as plain objects. */
export function decode(encoded: Encoded): unknown {
  if (Array.isArray(encoded)) return encoded.filter((item) => !isOmitted(item)).map(decode);
  if (!isObject(encoded)) return encoded;
  if (isMark(encoded)) return decode(encoded.shown);
  const type = encoded[TYPE] as string | undefined;
  if (type === 'undefined') return undefined;
  if (type && VALUE in encoded) {
    const content = decode(encoded[VALUE] as Encoded);
    try {
      return rebuild(type, content) ?? content;
    } catch {
      // What was redacted inside it no longer fits the type.
      return content;
    }
  }
  const entries = membersOf(encoded)
    .filter(([, key]) => !isOmitted(encoded[key]))
    .map(([name, key]) => [name, decode(encoded[key] as Encoded)] as const);
  if (type === 'Map') return new Map(entries);
  const object = {};
  for (const [name, value] of entries) setOwn(object, name, value);
  return object;
}
