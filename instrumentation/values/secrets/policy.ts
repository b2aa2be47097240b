import type { Mode } from '../../../core/log/events.ts';
import type { RedactionOptions } from '../../recorder/recorder.ts';
import { decode } from './decode.ts';
import { createDrafts, type Drafts } from './drafts.ts';
import { findForms } from './forms.ts';
import { hashToken } from './hash.ts';
import { createKnownSecrets, type KnownSecrets } from './known-secrets.ts';
import { isOpaque } from './looks.ts';
import { findNamedValues } from './named-values.ts';
import { createNameReader, type NameReader, NO_NAME } from './names.ts';
import { type Span, without } from './spans.ts';

/** Decides what is secret. Everything that leaves the app is held against the same one. */
export interface Policy {
  mode: Mode;
  known: KnownSecrets;
  drafts: Drafts;
  readName: NameReader;
  /** Remembers a certain secret, unless it is still being typed. */
  remember(secret: string): void;
  /** The secrets in a text. The certain ones are remembered. In `code`, a name before a value says nothing about it. */
  secretsIn(text: string, code?: boolean): readonly Span[];
  /** The text with each secret in it replaced. */
  redact(text: string, code?: boolean): string;
  /** Whether a key may show. One such as `passwordError` does, even when someone's password is a word of it. */
  isPlainKey(key: string): boolean;
  /** Replaces only secrets that are known already, and spares text that a rule has kept. */
  redactKnown(text: string): string;
  /** Notes that a `kept` rule let this text through. */
  keep(text: string): void;
  hash(text: string): string;
}

const MAX_KEPT = 10_000;
const MAX_PLAIN_KEYS = 10_000;
const MAX_KEY_LENGTH = 1_000;
/** A URL in a URL in a form. */
const MAX_DECODINGS = 3;
/** No form, and no name with a value, is shorter. */
const SHORTEST = 4;
const NONE: readonly Span[] = [];

export function createPolicy(mode: Mode, salt: string, options: RedactionOptions = {}): Policy {
  const known = createKnownSecrets();
  const drafts = createDrafts();
  const kept = new Set<string>();
  const readName = createNameReader(options);
  const patterns = (options.patterns ?? []).map(
    ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`),
  );
  let plainKeys = { keys: new Set<string>(), secrets: 0 };

  function remember(secret: string): void {
    if (!drafts.has(secret)) known.learn(secret);
  }

  /** `user:password` and a list of cookies each hold secrets that may turn up alone. */
  function rememberWithParts(secret: string): void {
    remember(secret);
    const isUserInfo = /^[^\s:=]*:[^\s:]+$/.test(secret);
    for (const [, part = ''] of secret.matchAll(/[:=] ?"?([^\s;",}]+)/g))
      if (isUserInfo || isOpaque(part)) remember(part);
    if (/[%+]/.test(secret)) remember(new URLSearchParams(`=${secret}`).get('') ?? '');
  }

  /** Judges a text as it stands, and again with each layer of escapes taken off. */
  function find(text: string, names: NameReader, decodings: number): Span[] {
    const spans: Span[] = [];
    for (const pattern of patterns) {
      for (const { 0: match, index: start } of text.matchAll(pattern))
        if (match) spans.push({ start, end: start + match.length, why: 'own-pattern', certain: true });
    }
    if (text.length >= SHORTEST) {
      findForms(text, spans);
      findNamedValues(text, names, spans);
    }
    for (const { start, end, certain } of spans) if (certain) rememberWithParts(text.slice(start, end));
    drafts.find(text, spans);
    const decoded = decodings ? decode(text) : undefined;
    if (!decoded) return spans;
    const placeOf = (at: number): number => decoded.origins[at] as number;
    for (const span of find(decoded.text, names, decodings - 1))
      spans.push({ ...span, start: placeOf(span.start), end: placeOf(span.end) });
    return spans;
  }

  function secretsIn(text: string, code?: boolean): readonly Span[] {
    if (mode === 'unsanitized' || !text) return NONE;
    try {
      const spans = find(text, code ? () => NO_NAME : readName, MAX_DECODINGS);
      known.find(text, spans);
      return spans;
    } catch {
      return [{ start: 0, end: text.length, why: 'fault', certain: false }];
    }
  }

  function isPlainKey(key: string): boolean {
    if (plainKeys.secrets !== known.count || plainKeys.keys.size > MAX_PLAIN_KEYS)
      plainKeys = { keys: new Set(), secrets: known.count };
    if (plainKeys.keys.has(key)) return true;
    const isOrdinaryWord = ({ start, end, why }: Span): boolean =>
      (why === 'known' || why === 'typed') && /^([a-z]{6,12}|Password)$/.test(key.slice(start, end));
    const isPlain = key.length < MAX_KEY_LENGTH && secretsIn(key).every(isOrdinaryWord);
    if (isPlain) plainKeys.keys.add(key);
    return isPlain;
  }

  return {
    mode,
    known,
    drafts,
    readName,
    remember,
    secretsIn,
    isPlainKey,
    redact(text, code) {
      const spans = secretsIn(text, code);
      return spans.length ? without(text, spans) : text;
    },
    redactKnown(text) {
      const spans: Span[] = [];
      if (mode === 'sanitized') known.find(text, spans);
      return spans.length && !kept.has(hashToken(text, salt)) ? without(text, spans) : text;
    },
    keep(text) {
      if (kept.size > MAX_KEPT) kept.clear();
      if (text.length > 7) kept.add(hashToken(text, salt));
    },
    hash: (text) => hashToken(text, salt),
  };
}
