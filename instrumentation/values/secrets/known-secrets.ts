import type { Span } from './spans.ts';

const MIN_LENGTH = 8;
/** A secret of this length is not met by chance, and so is hidden even where it is glued to other text. */
const UNMISTAKABLE_LENGTH = 20;
const PER_GENERATION = 50_000;
const BASE = 16_777_619;
const FILTER_SIZE = 1 << 16;

/** The secrets that are certain, remembered as hashes and found inside any text in linear time. */
export interface KnownSecrets {
  /** Grows with each new secret. */
  count: number;
  learn(secret: string): void;
  /** Adds to `spans` each place where a known secret stands in the text as a whole token. */
  find(text: string, spans: Span[]): void;
}

interface Generation {
  /** Whether any secret begins with four characters of this hash. It rules out nearly every place at a glance. */
  filter: Uint8Array;
  /** By the hash of a secret's first characters: each length of such a secret, with BASE to that power. */
  lengths: Map<number, Map<number, number>>;
  prints: Set<number>;
}

/** Element i is the hash of the first i characters, from which that of any stretch follows at once. */
function prefixHashes(text: string): Int32Array {
  const hashes = new Int32Array(text.length + 1);
  for (let i = 0; i < text.length; i++) hashes[i + 1] = Math.imul(hashes[i] as number, BASE) + text.charCodeAt(i);
  return hashes;
}

function power(exponent: number): number {
  let result = 1;
  while (exponent--) result = Math.imul(result, BASE);
  return result;
}

function headOf(text: string, start: number): number {
  let hash = 0;
  for (let i = start; i < start + MIN_LENGTH; i++) hash = (Math.imul(hash, BASE) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Takes one more character into the hash of the last four. */
const roll = (hash: number, code: number): number => ((hash << 4) ^ code) & (FILTER_SIZE - 1);
const printOf = (hash: number, length: number): number => length * 2 ** 32 + (hash >>> 0);

function isWholeToken(text: string, start: number, end: number): boolean {
  const joins = (at: number): boolean => at > 0 && /^[a-z\d]{2}$/i.test(text.slice(at - 1, at + 1));
  const followsEscape = /(%[\da-f]{2}|\\[nrt])$/i.test(text.slice(Math.max(0, start - 3), start));
  return end - start >= UNMISTAKABLE_LENGTH || ((!joins(start) || followsEscape) && !joins(end));
}

function findIn({ filter, lengths, prints }: Generation, text: string, spans: Span[]): void {
  let hashes: Int32Array | undefined;
  let recent = roll(roll(roll(0, text.charCodeAt(0)), text.charCodeAt(1)), text.charCodeAt(2));
  for (let start = 0; start <= text.length - MIN_LENGTH; start++) {
    recent = roll(recent, text.charCodeAt(start + 3));
    const candidates = filter[recent] && lengths.get(headOf(text, start));
    if (!candidates) continue;
    hashes ??= prefixHashes(text);
    for (const [length, shift] of candidates) {
      const end = start + length;
      const hash = (hashes[end] as number) - Math.imul(hashes[start] as number, shift);
      if (end > text.length || !prints.has(printOf(hash, length)) || !isWholeToken(text, start, end)) continue;
      const last = spans.at(-1);
      if (last && last.start <= start && start <= last.end) last.end = Math.max(last.end, end);
      else spans.push({ start, end, why: 'known', certain: false });
    }
  }
}

/** A secret also travels escaped: in URLs, in forms and in JSON text. */
function formsOf(secret: string): Set<string> {
  if (/^[\w.-]*$/.test(secret)) return new Set([secret]);
  const inForm = String(new URLSearchParams({ '': secret })).slice(1);
  const inUrl = encodeURIComponent(secret.replace(/\p{Cs}/gu, ''));
  return new Set([secret, inForm, inUrl, JSON.stringify(secret).slice(1, -1)]);
}

export function createKnownSecrets(): KnownSecrets {
  /** Many a test password is the very word, which routes and labels are full of. It counts only as a whole string. */
  const theWord = new Set<string>();
  let generations: Generation[] = [];

  function add(secret: string): void {
    let [young] = generations;
    if (!young || young.prints.size >= PER_GENERATION) {
      young = { filter: new Uint8Array(FILTER_SIZE), lengths: new Map(), prints: new Set() };
      generations = [young, ...generations.slice(0, 1)];
    }
    const print = printOf(prefixHashes(secret)[secret.length] as number, secret.length);
    if (young.prints.has(print)) return;
    young.prints.add(print);
    young.filter[[0, 1, 2, 3].reduce((hash, i) => roll(hash, secret.charCodeAt(i)), 0)] = 1;
    const head = headOf(secret, 0);
    const lengths = young.lengths.get(head) ?? new Map<number, number>();
    young.lengths.set(head, lengths.set(secret.length, power(secret.length)));
    known.count++;
  }

  const known: KnownSecrets = {
    count: 0,
    learn(secret) {
      if (secret.length < MIN_LENGTH || theWord.has(secret)) return;
      if (/^password$/i.test(secret)) known.count += theWord.add(secret).size;
      else for (const form of formsOf(secret)) if (form.length >= MIN_LENGTH) add(form);
    },
    find(text, spans) {
      if (text.length < MIN_LENGTH) return;
      if (text.length === MIN_LENGTH && theWord.has(text))
        spans.push({ start: 0, end: text.length, why: 'known', certain: false });
      for (const generation of generations) findIn(generation, text, spans);
    },
  };
  return known;
}
