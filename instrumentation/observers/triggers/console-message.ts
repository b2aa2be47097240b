/** Turns the arguments of a console call into a line of text and the objects beside it, without running the app's code. */
import { setOwn } from '../../../core/values/encoded.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';

/** An app may log anything, its whole injector included, and must not wait for that to be walked. */
const MAX_DEPTH = 4;
const MAX_VALUES = 300;
const MORE = '[truncated]';
const SPECIFIER = /(%[sdifoOc])/;

export interface ConsoleMessage {
  /** Raw. */
  text: string;
  objects: unknown[];
}

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** A small copy of the data in an object. Getters are left uncalled, as the console leaves them. */
function excerptOf(whole: unknown): unknown {
  let left = MAX_VALUES;
  function copy(value: unknown, depth: number): unknown {
    if (isPrimitive(value) || value instanceof Date || value instanceof Node || typeof value === 'function')
      return value;
    if (depth > MAX_DEPTH || ArrayBuffer.isView(value)) return MORE;
    if (value instanceof Map)
      return copy(Object.fromEntries(firstOf(value).filter(([key]) => isPrimitive(key))), depth);
    if (value instanceof Set || Array.isArray(value))
      return firstOf<unknown>(value).flatMap((item) =>
        left-- > 0 ? [copy(item, depth + 1)] : left === -1 ? [MORE] : [],
      );
    const data = value instanceof Error ? { message: value.message } : {};
    for (const key of Object.keys(value as object)) {
      if (left-- <= 0) return { ...data, '…': MORE };
      const property = Object.getOwnPropertyDescriptor(value, key);
      if (property && 'value' in property) setOwn(data, key, copy(property.value, depth + 1));
    }
    return data;
  }
  return copy(whole, 0);
}

function firstOf<T>(items: Iterable<T>): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) > MAX_VALUES) break;
  return first;
}

/** The name for a secret that the text ends in, as in `console.warn('Bad API key:', key)`. */
function secretNameAtEnd(text: string, sanitizer: Sanitizer): string | undefined {
  const words = text.slice(-60).match(/[\p{L}\d]+/gu) ?? [];
  return [1, 2].map((count) => words.slice(-count).join('_')).find((name) => name && sanitizer.isSecretKey(name));
}

export function consoleMessage(args: unknown[], sanitizer: Sanitizer): ConsoleMessage {
  const message: ConsoleMessage = { text: '', objects: [] };
  const rest = [...args];

  function show(value: unknown): string {
    if (value instanceof Error) {
      if (Object.keys(value).length) message.objects.push(excerptOf(value));
      return `${value.name}: ${value.message}`;
    }
    const secretName = secretNameAtEnd(message.text, sanitizer);
    if (isPrimitive(value)) return secretName ? '[redacted]' : String(value);
    message.objects.push(secretName ? { [secretName]: excerptOf(value) } : excerptOf(value));
    return Array.isArray(value) ? '[…]' : '{…}';
  }

  const format = typeof rest[0] === 'string' ? (rest.shift() as string) : '';
  for (const part of format.split(SPECIFIER)) {
    if (!SPECIFIER.test(part) || !rest.length) message.text += part;
    else if (part === '%c') rest.shift();
    else message.text += show(rest.shift());
  }
  for (const value of rest) message.text += ` ${show(value)}`;
  return message;
}
