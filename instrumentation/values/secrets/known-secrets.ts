import type { Span } from './secret-forms.ts';

const MIN_LENGTH = 8;
const PER_GENERATION = 50_000;
const MAX_FIELDS = 16;
const BASE = 16_777_619;

export interface KnownSecrets {
  /** Grows with each new secret. */
  count: number;
  /** What is typed into a secret `field` counts at any length, as a whole string, until that field changes again. */
  learn(secret: string, field?: object): void;
  /** Adds to `spans` each place where a known secret stands in the text. */
  find(text: string, spans: Span[]): void;
}

interface Generation {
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

const print = (hash: number, length: number): number => length * 2 ** 32 + (hash >>> 0);

/** Remembers redacted strings as hashes, and finds them inside any text in linear time. */
export function createKnownSecrets(): KnownSecrets {
  const headPower = power(MIN_LENGTH);
  const typed = new Map<object, string>();
  let generations: Generation[] = [];

  function add(secret: string): void {
    const hashes = prefixHashes(secret);
    let [young] = generations;
    if (!young || young.prints.size >= PER_GENERATION) {
      young = { lengths: new Map(), prints: new Set() };
      generations = [young, ...generations.slice(0, 1)];
    }
    const whole = print(hashes[secret.length] as number, secret.length);
    if (young.prints.has(whole)) return;
    young.prints.add(whole);
    const head = hashes[MIN_LENGTH] as number;
    young.lengths.set(
      head,
      (young.lengths.get(head) ?? new Map<number, number>()).set(secret.length, power(secret.length)),
    );
    known.count++;
  }

  const known: KnownSecrets = {
    count: 0,
    learn(secret, field) {
      if (field) typed.delete(field);
      // Many a test password is or starts with the very word, which routes and labels are full of.
      const isTheWord = /^password$/i.test(secret);
      if (isTheWord && ![...typed.values()].includes(secret)) known.count++;
      if (isTheWord || (field && secret && secret.length < MIN_LENGTH)) typed.set(field ?? known, secret);
      if (typed.size > MAX_FIELDS) typed.delete(typed.keys().next().value as object);
      if (isTheWord || secret.length < MIN_LENGTH) return;
      // A secret also travels escaped: in URLs, in forms and in JSON text.
      const inForm = String(new URLSearchParams({ '': secret })).slice(1);
      const inUrl = encodeURIComponent(secret.replace(/\p{Cs}/gu, ''));
      for (const form of new Set([secret, inForm, inUrl, JSON.stringify(secret).slice(1, -1)])) {
        if (form.length >= MIN_LENGTH) add(form);
      }
    },
    find(text, spans) {
      if (text.length <= MIN_LENGTH && typed.size && [...typed.values()].includes(text)) spans.push([0, text.length]);
      if (text.length < MIN_LENGTH) return;
      let hashes: Int32Array | undefined;
      for (const { lengths, prints } of generations) {
        for (let end = 0, head = 0; end < text.length; end++) {
          const start = end + 1 - MIN_LENGTH;
          head =
            (Math.imul(head, BASE) +
              text.charCodeAt(end) -
              (start > 0 ? Math.imul(text.charCodeAt(start - 1), headPower) : 0)) |
            0;
          const candidates = start >= 0 && lengths.get(head);
          if (!candidates) continue;
          hashes ??= prefixHashes(text);
          for (const [length, shift] of candidates) {
            const stop = start + length;
            if (
              stop > text.length ||
              !prints.has(print((hashes[stop] as number) - Math.imul(hashes[start] as number, shift), length))
            )
              continue;
            const last = spans.at(-1);
            if (last && last[0] <= start && start <= last[1]) last[1] = Math.max(last[1], stop);
            else spans.push([start, stop]);
          }
        }
      }
    },
  };
  return known;
}
