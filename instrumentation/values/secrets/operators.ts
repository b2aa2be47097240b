import { REDACTED, type SanitizationHandler } from './rules.ts';

/** A rule that meets an object where it expected text gives nothing of it away. */
function forText(apply: (text: string) => string): SanitizationHandler {
  return (value) => (typeof value === 'string' ? apply(value) : REDACTED);
}

/** Keeps the first `count` characters: `{ iban: keepFirst(2) }`. */
export function keepFirst(count: number): SanitizationHandler {
  return forText((text) => [...text].slice(0, Math.max(count, 0)).join(''));
}

/** Keeps the last `count` characters: `{ account: keepLast(3) }`. */
export function keepLast(count: number): SanitizationHandler {
  return forText((text) => (count > 0 ? [...text].slice(-count).join('') : ''));
}

/** Shortens long text, after automatic redaction: `{ notes: truncate(40) }`. */
export function truncate(count: number): SanitizationHandler {
  const head = keepFirst(count);
  return Object.assign(
    forText((text) => (head(text) === text ? text : `${head(text)}…`)),
    { shortens: true as const },
  );
}

/** Puts a fixed text, or what a function gives, in the value's place: `{ name: replace('a customer') }`. */
export function replace(replacement: string | ((value: string) => string)): SanitizationHandler {
  return typeof replacement === 'string' ? () => replacement : forText(replacement);
}
