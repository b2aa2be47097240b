import type { Mode } from '../../../core/log/events.ts';
import { idOf } from '../../../core/values/identity.ts';
import type { RedactionOptions } from '../../recorder/recorder.ts';
import { hashToken } from './hash.ts';
import { createKnownSecrets, type KnownSecrets } from './known-secrets.ts';
import { isAboutSecret, isPlace, isProse } from './ordinary.ts';
import { REDACTED } from './rules.ts';
import { findSecrets, type Span } from './secret-forms.ts';
import { createKeyJudge, type KeyVerdict, looksOpaque } from './secret-keys.ts';

/** Decides what is secret. Everything that leaves the app is held against the same one. */
export interface Policy {
  mode: Mode;
  known: KnownSecrets;
  judge(name: string): KeyVerdict;
  /** The rule that applies to a value for its key's name alone, or what that name says of a container's parts. */
  ruleByName(name: string, value: unknown): 'redacted' | 'email' | 'phoneNumber' | 'doubtful' | 'wording' | undefined;
  /** Whether a key may show. One such as `passwordError` does, even when someone's password is a word of it. */
  isPlainKey(key: string): boolean;
  /** The text with each secret in it replaced. In `code`, a name before a value says nothing about it. */
  redact(text: string, code?: boolean): string;
  /** Replaces only secrets that are known already, and spares text that a rule has kept. */
  redactKnown(text: string): string;
  /** Notes that a `kept` rule let this text through. */
  keep(text: string): void;
  hash(text: string): string;
}

const MAX_KEPT = 10_000;

function without(text: string, spans: Span[]): string {
  let result = '';
  let done = -1;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    if (start > done) result += text.slice(Math.max(done, 0), start) + REDACTED;
    done = Math.max(done, end);
  }
  return done < 0 ? text : result + text.slice(done);
}

export function createPolicy(mode: Mode, salt: string, { keys, patterns = [] }: RedactionOptions = {}): Policy {
  const known = createKnownSecrets();
  const kept = new Set<string>();
  const judge = createKeyJudge(keys);
  const global = patterns.map(({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`));

  function redact(text: string, code?: boolean): string {
    const spans = findSecrets(text, code ? () => 'plain' : judge, global);
    for (const [start, end] of spans) {
      const secret = text.slice(start, end);
      known.learn(secret);
      // `user:password`, a list of cookies and a JSON object each hold secrets that may turn up alone.
      for (const [, part] of secret.matchAll(/[:=] ?"?([^\s;",}]+)/g)) known.learn(part as string);
      if (/[%+]/.test(secret)) known.learn(new URLSearchParams(`=${secret}`).get('') ?? '');
    }
    known.find(text, spans);
    return without(text, spans);
  }

  return {
    mode,
    known,
    judge,
    ruleByName(name, value) {
      // That a token is missing, or a password is shown, is no secret, and is often the bug.
      if (value == null || value === '' || typeof value === 'boolean') return undefined;
      const verdict = judge(name);
      if (verdict === 'plain' || typeof value === 'function') return undefined;
      const isObject = typeof value === 'object';
      if (verdict === 'wording') return isObject ? verdict : undefined;
      // In an entity map, a key such as `cookie` is the id of a product.
      if (isObject && (idOf(value) === name || (/pin$/i.test(name) && isPlace(value)))) return undefined;
      if (typeof value === 'string' && isAboutSecret(name, value)) return undefined;
      if (verdict === 'email' || verdict === 'phoneNumber')
        return !isObject && /[@\d]/.test(String(value)) && !(/^\p{L}+ /u.test(String(value)) && isProse(String(value)))
          ? verdict
          : undefined;
      if (verdict === 'counted' && isObject && /^(tokens|cookies)$/i.test(name)) return 'doubtful';
      const secret =
        verdict === 'secret' ||
        (verdict === 'counted' && typeof value !== 'number') ||
        (verdict === 'weak' && (looksOpaque(value) || (typeof value === 'string' && /^pass$/i.test(name))));
      return secret ? 'redacted' : undefined;
    },
    isPlainKey(key) {
      if (key.length >= 1000) return false;
      if (this.redact(key) === key) return true;
      const spans: Span[] = [];
      known.find(key, spans);
      return (
        !findSecrets(key, judge, global).length &&
        spans.every((span) => /^([a-z]{8,12}|Password)$/.test(key.slice(...span)))
      );
    },
    redact(text, code) {
      try {
        return mode === 'unsanitized' ? text : redact(text, code);
      } catch {
        return REDACTED;
      }
    },
    redactKnown(text) {
      const spans: Span[] = [];
      if (mode === 'sanitized' && text.length > 7) known.find(text, spans);
      return spans.length && !kept.has(hashToken(text, salt)) ? without(text, spans) : text;
    },
    keep(text) {
      if (kept.size > MAX_KEPT) kept.clear();
      if (text.length > 7) kept.add(hashToken(text, salt));
    },
    hash: (text) => hashToken(text, salt),
  };
}
