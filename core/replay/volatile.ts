/** What differs from one run of an app to the next, though the app does the same: times and generated ids. */

const ISO_TIME = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?`;
const CLOCK_TIME = String.raw`\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:\s?[AP]M)?`;
const WORD = new RegExp(String.raw`${ISO_TIME}|${CLOCK_TIME}|\d+\.\d+(?![\w.])|[\w-]+`, 'g');
/** Inside a word such as `tmp-k3j4h5a`. */
const PART = /[a-z\d]+/gi;

const IS_ISO_TIME = new RegExp(String.raw`^(${ISO_TIME}|\d{4}-\d\d-\d\d)$`);
const IS_CLOCK_TIME = new RegExp(`^${CLOCK_TIME}$`);
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const namesId = (key: string): boolean =>
  /^(_?ids?|key|u?uid|guid|nonce|ref|cb|_)$|[a-z\d](Ids?|IDs?|Key|Uuid)$|[_-](ids?|key|uuid)$/.test(key);

/** A measured time, as opposed to a film's duration. */
export const namesStopwatch = (key: string): boolean =>
  /elapsed|latency|^took|duration_?ms|(load|response|request|fetch|render)_?(time|duration|ms)/i.test(key);

/** The epoch milliseconds that a word stands for, if it is a time. */
export function timeOf(word: string): number | undefined {
  if (/^[12]\d{12}(\.\d+)?$/.test(word)) return Number(word);
  if (/^[12]\d{9}(\.\d+)?$/.test(word)) return Number(word) * 1000;
  return (IS_ISO_TIME.test(word) && Date.parse(word)) || undefined;
}

export const isClockTime = (word: string): boolean => IS_CLOCK_TIME.test(word);

function looksRandom(word: string): boolean {
  const turns = word.match(/[a-z](?=[A-Z\d])|\d(?=[a-zA-Z])|[A-Z](?=\d)/g)?.length ?? 0;
  // A quotient or a rounding error repeats its digits.
  const isFraction = /^0\.\d{12,}$/.test(word) && !/(\d{1,6})\1{2}/.test(word);
  return UUID.test(word) || isFraction || (word.length >= 8 && turns >= Math.max(3, word.length / 5));
}

/** Whether two words could come from one generator. Under a `key` such as `id`, less is needed. */
export function lookGenerated(a: string, b: string, key: string): boolean {
  const isToken = (word: string): boolean => /^[\w.-]{5,}$/.test(word);
  if (!isToken(a) || !isToken(b) || Math.abs(a.length - b.length) > 3) return false;
  const isOpaque = (word: string): boolean => /\d[a-z]|[a-z]\d.*[a-z]|^[a-z]{3,}\d$|^\d{5,}$|^[a-z]\d/i.test(word);
  return [a, b].some((word) => looksRandom(word) || (namesId(key) && isOpaque(word)));
}

/** The words of a text, and their parts. */
export function wordsIn(text: string): Set<string> {
  const words = new Set(text.match(WORD));
  for (const part of text.match(PART) ?? []) words.add(part);
  return words;
}

/** Says whether two different words count as the same. `key` is the word before them, or the name of their field. */
export type Excuse = (a: string, b: string, key: string) => boolean;

function alike(a: string, b: string, key: string, excuse: Excuse, [unit, ...finer]: RegExp[]): boolean {
  if (!unit || a.replace(unit, '\0') !== b.replace(unit, '\0')) return false;
  const [left, right] = [a.match(unit) ?? [], b.match(unit) ?? []];
  return left.every((word: string, i) => {
    const other = right[i] as string;
    const before = unit === WORD && !namesId(key) ? (left[i - 1] ?? key) : key;
    return word === other || excuse(word, other, before) || alike(word, other, before, excuse, finer);
  });
}

/**
 * Whether two texts differ only in words that have an excuse.
 *
 * @example differOnlyBy('/a?t=1766286000000', '/a?t=1766286000123', '', (a, b) => !!timeOf(a) && !!timeOf(b)); // true
 */
export function differOnlyBy(a: string, b: string, key: string, excuse: Excuse): boolean {
  return a === b || alike(a, b, key, excuse, [WORD, PART]);
}

/** A URL with its escapes taken off, so that a time in it reads as one. */
export function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** Gives a function that puts a value in the place of each key. A short key counts only as a whole word. */
export function replacer(pairs: Iterable<readonly [string, string]>): (text: string) => string {
  const replacements = new Map(pairs);
  if (!replacements.size) return (text) => text;
  const patterns = [...replacements.keys()]
    .sort((a, b) => b.length - a.length)
    .map((key) => {
      const literal = key.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      return key.length < 16 ? String.raw`(?<![a-zA-Z\d])${literal}(?![a-zA-Z\d])` : literal;
    });
  const any = new RegExp(patterns.join('|'), 'g');
  return (text) => text.replace(any, (key) => replacements.get(key) as string);
}
