import type { RedactionOptions } from '../../recorder/recorder.ts';
import { DESCRIBES, HOLDS, NAME_RULES, type NameKind } from './name-rules.ts';

/** All that a name says. It is worked out once for each name. */
export interface Name {
  readonly text: string;
  readonly kind: NameKind;
  /** It ends in a word such as `type` or `status`. */
  readonly describes: boolean;
  /** It ends in a word such as `value` or `raw`. */
  readonly holds: boolean;
  readonly isId: boolean;
}

export type NameReader = (text: string) => Name;

export const NO_NAME: Name = { text: '', kind: 'plain', describes: false, holds: false, isId: false };

const MAX_REMEMBERED = 5_000;
const MAX_LENGTH = 200;
const DESCRIBING = new RegExp(` ${DESCRIBES}$`);
const HOLDING = new RegExp(` ${HOLDS}$`);

/** A name's lower-case words, each after a space. Numbering and versions, as in `token2` and `key_v1`, are left off. */
export function wordsOf(text: string): string {
  const spaced = text.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3 $2$4').toLowerCase();
  return ` ${spaced}`.replace(/[^\p{L}\d]+/gu, ' ').replace(/( v(?=\d)| )?\d{0,4} ?$/, '');
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function kindOf(words: string): NameKind {
  const letters = words.replaceAll(' ', '');
  return NAME_RULES.find((rule) => rule.words?.test(words) || rule.letters?.test(letters))?.kind ?? 'plain';
}

/** Whether a name by itself says that its value is a secret. */
export function namesSecret({ kind }: Name): boolean {
  return kind === 'password' || kind === 'token' || kind === 'own' || kind === 'session-id';
}

/** Reads names in any spelling. `keys` and `keep` are the app's own. */
export function createNameReader({ keys = [], keep = [] }: RedactionOptions): NameReader {
  const remembered = new Map<string, Name>();
  const isOwn = (text: string): boolean =>
    keys.some((key) => (typeof key === 'string' ? lettersOf(text).endsWith(lettersOf(key)) : text.search(key) >= 0));

  function read(text: string): Name {
    // In a cache's key, such as `items({"token":…})` or a URL, the arguments do not name the entry.
    const isCall = /^[\w$]+\(.*\)$/.test(text);
    const own = text.replace(/(\(["{[]|\?[^=]*=)[^]*/, '').slice(-MAX_LENGTH);
    // The head of `tokenForUser` comes before its preposition.
    const words = wordsOf(own).replace(/(?<=\w) (for|of) .*/, '');
    const traits = {
      text,
      describes: DESCRIBING.test(words),
      holds: HOLDING.test(words),
      isId: / (ids?|uuid|guid)$/.test(words),
    };
    if (keep.includes(text)) return { ...traits, kind: 'kept' };
    if (isOwn(text.slice(-1000))) return { ...traits, kind: 'own' };
    return { ...traits, kind: isCall ? 'plain' : kindOf(words) };
  }

  return (text) => {
    let name = remembered.get(text);
    if (name) return name;
    // Entity maps have thousands of numeric keys, which would only churn the cache.
    if (+text >= 0) return NO_NAME;
    if (remembered.size > MAX_REMEMBERED) remembered.clear();
    remembered.set(text, (name = read(text)));
    return name;
  };
}
