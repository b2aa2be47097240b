/** The sanitizer says what is secret. This puts a stand-in wherever the log would have a mark, and for each copy of what stood there. */
import { replacer } from '../../../core/replay/volatile.ts';
import {
  type Encoded,
  isMark,
  isObject,
  type Json,
  type JsonObject,
  MARK,
  setOwn,
} from '../../../core/values/encoded.ts';
import { parseJson } from '../../../core/values/json.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { isTime } from '../../values/secrets/looks.ts';
import { REDACTED } from '../../values/secrets/rules.ts';
import { standInFor } from './stand-ins.ts';
import { reissue } from './tokens.ts';

/** What an app needs of a hidden token to go on, and tells nothing. */
const EXPIRY = /^(exp|iat|nbf|ttl)$|expir|issued|max_?age/i;
const SCHEME = /^(Bearer|Basic|Token|JWT|DPoP)( |$)/i;
/** The start of a line of an event stream, or of a Socket.IO packet. */
const LINE_OF_JSON = /^((?:data: ?|\d[\w/,-]{0,40})?)([{[].*)$/;

const isWord = (text: string): boolean => /^\p{L}{0,12}$/u.test(text);

function jsonIn(text: string): Json | undefined {
  return /^\s*[{["]/.test(text) ? (parseJson(text) as Json | undefined) : undefined;
}

export class Disguise {
  /** Some value was too large or too deep for the sanitizer, and was left out. */
  hasCut = false;
  private readonly sanitizer: Sanitizer;
  private readonly bySecret = new Map<string, string>();
  /** Secrets that are too short to be told in a text, and are known as whole values. */
  private readonly typed = new Set<string>();
  /** `key value` of the values that a store's own rules hide. */
  private readonly ruled: ReadonlySet<string>;
  private replaceCopies = replacer([]);

  constructor(sanitizer: Sanitizer, ruled: ReadonlySet<string>) {
    this.sanitizer = sanitizer;
    this.ruled = ruled;
  }

  get standIns(): string[] {
    return [...new Set(this.bySecret.values())].filter(({ length }) => length >= 3);
  }

  /** From now on, the secrets met so far are replaced wherever they stand. */
  hideCopies(): void {
    const isTellable = (secret: string): boolean =>
      !isWord(secret) && secret.length >= (this.typed.has(secret) ? 4 : 8);
    this.replaceCopies = replacer([...this.bySecret].filter(([secret]) => isTellable(secret)));
  }

  /** The same stand-in for the same secret. */
  secret(text: string): string {
    const [scheme = ''] = SCHEME.exec(text) ?? [];
    if (scheme || !text.trim()) return scheme + (scheme ? this.secret(text.slice(scheme.length)) : text);
    const reissued = (): string | undefined =>
      reissue(
        text,
        (content) => this.value(content),
        (claim) => this.secret(claim),
      );
    const standIn = this.bySecret.get(text) ?? reissued() ?? standInFor(text);
    this.bySecret.set(text, standIn);
    return standIn;
  }

  /** For what was typed into a secret field. */
  typedSecret(text: string): string {
    if (text.length >= 3) this.typed.add(text);
    return this.secret(text);
  }

  /** For text that was sanitized before. */
  copies(text: string): string {
    return this.typed.has(text) ? this.secret(text) : this.replaceCopies(text);
  }

  text(raw: string): string {
    return this.around(raw, this.sanitizer.text(raw, Infinity));
  }

  /** A text under a name, which may say that it is a secret. JSON in it stays JSON. */
  named(name: string, raw: string): string {
    const [disguised] = Object.values(this.value({ [name]: raw }) as JsonObject);
    return typeof disguised === 'string' ? disguised : this.secret(raw);
  }

  /** A body or a message: JSON, lines of JSON, or any other text. What has no secret stays as it is, to the letter. */
  body(raw: string, owner?: string): string {
    const json = jsonIn(raw);
    if (json !== undefined) return rewritten(raw, json, this.value(json, owner));
    const lines = raw.split('\n').map((line) => ({ line, parts: LINE_OF_JSON.exec(line.trimEnd()) }));
    if (!lines.some(({ parts }) => parts && jsonIn(parts[2] as string) !== undefined))
      return this.value(raw, owner) as string;
    return lines
      .map(({ line, parts }) =>
        parts && jsonIn(parts[2] as string) !== undefined ? parts[1] + this.body(parts[2] as string) : this.text(line),
      )
      .join('\n');
  }

  value(raw: Json, owner?: string): Json {
    return this.beside(raw, this.sanitizer.value(raw, owner), '');
  }

  /** The text as it shows, with a stand-in for each part that is hidden. Nothing else of `raw` gets into it. */
  private around(raw: string, shown: string): string {
    if (raw === shown) return this.copies(raw);
    const [first = '', ...rest] = shown.split(REDACTED);
    if (!rest.length || !raw.startsWith(first)) return this.secret(raw);
    let [result, from] = [this.replaceCopies(first), first.length];
    for (const [i, part] of rest.entries()) {
      const to = i === rest.length - 1 ? raw.length - part.length : raw.indexOf(part, from + 1);
      if (to < from || !raw.startsWith(part, to)) return this.secret(raw);
      result += this.secret(raw.slice(from, to)) + this.replaceCopies(part);
      from = to + part.length;
    }
    return result;
  }

  private hidden(raw: Json, key: string): Json {
    const isExpiry = EXPIRY.test(key) && (/^\d{1,13}$/.test(String(raw)) || isTime(String(raw)));
    if (raw === null || typeof raw === 'boolean' || isExpiry) return raw;
    if (typeof raw === 'number') return Number(this.secret(String(raw))) || 1;
    if (Array.isArray(raw)) return raw.map((item) => this.hidden(item, key));
    if (isObject(raw)) return this.eachField(raw, (name) => [this.text(name), this.hidden(raw[name] as Json, name)]);
    const json = jsonIn(raw);
    return json === undefined ? this.secret(raw) : JSON.stringify(this.hidden(json, key));
  }

  private eachField(raw: JsonObject, make: (name: string) => [string, Json]): JsonObject {
    const copy = {};
    for (const name of Object.keys(raw)) setOwn(copy, ...make(name));
    return copy;
  }

  private besideText(raw: string, encoded: Encoded, key: string): string {
    if (isMark(encoded) && encoded.why === 'config') return this.hidden(raw, '') as string;
    const json = jsonIn(raw);
    // JSON in a text, as a persisted store has it, is judged as if it stood there itself.
    if (typeof json === 'object' && json) {
      const isWhole = isMark(encoded) && encoded.shown === REDACTED;
      // Unless it is hidden for what stands around it, which its own name would not tell.
      if (isWhole && !isMark(Object.values(this.sanitizer.value({ [key]: raw }) as JsonObject)[0]))
        return this.hidden(raw, '') as string;
      return rewritten(raw, json, Object.values(this.value({ [key]: json }) as JsonObject)[0] ?? null);
    }
    const shown = isMark(encoded) ? String(encoded.shown) : raw;
    // The log cuts a long text short. Here it is judged whole.
    if (shown !== raw && shown.endsWith(' more characters]')) return this.text(raw);
    return this.around(raw, shown);
  }

  /** Walks a value beside what the sanitizer made of it. */
  private beside(raw: Json, encoded: Encoded | undefined, key: string): Json {
    const isLeaf = typeof raw !== 'object' || !raw;
    if (isLeaf && (this.ruled.has(`${key} ${raw}`) || this.typed.has(String(raw)))) return this.hidden(raw, '');
    const isRedacted = encoded === REDACTED || (isMark(encoded) && encoded[MARK] === 'redacted');
    if (typeof raw === 'string' && encoded !== undefined && (isMark(encoded) || encoded === raw))
      return this.besideText(raw, encoded, key);
    if (isRedacted) return this.hidden(raw, key);
    if (encoded === undefined || isMark(encoded)) {
      this.hasCut = true;
      return null;
    }
    if (isLeaf) return typeof raw === 'string' ? this.secret(raw) : raw;
    if (Array.isArray(raw)) return raw.map((item, i) => this.beside(item, (encoded as Encoded[])[i], key));
    const fields = encoded as JsonObject;
    const aliases = Object.keys(fields).filter((name) => name.startsWith('~key '));
    return this.eachField(raw, (name) => {
      const own = name.replace(/^~/, '~~');
      const isPlain = Object.hasOwn(fields, own);
      const child = fields[isPlain ? own : (aliases.shift() as string)];
      return [isPlain ? this.replaceCopies(name) : this.secret(name), this.beside(raw[name] as Json, child, name)];
    });
  }
}

/** The text itself, where that says no more than the disguised value does. It keeps long numbers whole. */
function rewritten(raw: string, json: Json, disguised: Json): string {
  const text = JSON.stringify(disguised);
  // A key that stands twice has a value that the parser dropped, and that nobody has judged.
  const quotesIn = (one: string): number => one.split('"').length;
  return text === JSON.stringify(json) && quotesIn(raw) === quotesIn(text) ? raw : text;
}
