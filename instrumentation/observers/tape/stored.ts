import type { Entries, Stored } from '../../../core/recording/tape.ts';

/** A sandboxed frame may not so much as look. */
function allowed(read: () => Entries): Entries {
  try {
    return read();
  } catch {
    return [];
  }
}

export function parseCookie(text: string): [name: string, value: string] {
  const at = text.indexOf('=');
  return [text.slice(0, Math.max(at, 0)).trim(), text.slice(at + 1).trim()];
}

export function readStorage(): Stored {
  const entriesOf = (area: Storage): Entries =>
    Array.from({ length: area.length }, (_, i) => area.key(i) as string).map((key) => [
      key,
      area.getItem(key) as string,
    ]);
  return {
    local: allowed(() => entriesOf(localStorage)),
    session: allowed(() => entriesOf(sessionStorage)),
    cookies: allowed(() => document.cookie.split(';').filter(Boolean).map(parseCookie)),
  };
}
