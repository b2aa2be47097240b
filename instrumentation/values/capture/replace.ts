/** What stands in a hidden value's place, and what is remembered of it. */
import { type Encoded, type Mark, present, TYPE } from '../../../core/values/encoded.ts';
import { isRelativePath, isStyle, isTime } from '../secrets/looks.ts';
import type { Policy } from '../secrets/policy.ts';
import { NAMED_RULES, REDACTED, type SanitizationHandler } from '../secrets/rules.ts';
import { UNDER_SECRET } from '../secrets/settings.ts';
import { Hide } from '../secrets/verdict.ts';
import type { Rule } from './child-rule.ts';
import { cut, MAX_STRING } from './limits.ts';
import { mark, redactedMark } from './marks.ts';

type Encode = (raw: unknown, rule: Rule, policy: Policy) => Encoded;

interface Outcome {
  shown: Encoded;
  /** The rule did not take the value for a secret. */
  revealed?: boolean;
  failed?: boolean;
}

/** `print` is the value as text. */
function apply(rule: Rule, raw: unknown, print: string, policy: Policy, encode: Encode): Outcome {
  const isObject = typeof raw === 'object';
  const named = rule instanceof Hide ? rule.shows : rule;
  if (policy.mode === 'structure' || rule === 'omitted') return { shown: REDACTED };
  try {
    if (typeof rule === 'function') {
      const { shortens } = rule as SanitizationHandler;
      const text = shortens && !isObject ? policy.redact(print) : print;
      const result: unknown = rule(isObject ? raw : text);
      return { shown: encode(result, undefined, policy), revealed: !!shortens || result === print };
    }
    if (typeof named !== 'string' || !Object.hasOwn(NAMED_RULES, named)) return { shown: REDACTED };
    const show = NAMED_RULES[named as keyof typeof NAMED_RULES];
    return { shown: isObject && show !== NAMED_RULES.hashed ? REDACTED : cut(show(print, policy.hash), MAX_STRING) };
  } catch {
    // A rule that throws has not said what may show.
    return { shown: REDACTED, failed: true };
  }
}

/** Remembers each string of a hidden value, apart from times, words such as a `status`, and what its rule chose to show. */
function rememberAll(hidden: Encoded, policy: Policy, shown: Encoded): void {
  const visible = JSON.stringify(shown);
  JSON.stringify(hidden, (key, part: unknown) => {
    if (typeof part !== 'string' || key === TYPE || isTime(part) || visible.includes(part)) return part;
    const isState = /^[a-z]{8,16}$/i.test(part) && policy.readName(key).describes;
    if (!isState && !isStyle(part) && !isRelativePath(part)) policy.remember(part);
    // The token of `Bearer …`, or of a URL, may turn up alone.
    if (/[ =:]/.test(part)) policy.secretsIn(part);
    return part;
  });
}

/** Gives the mark, and the value as text, by which a change to it is noticed. */
export function replace(raw: unknown, rule: Rule, policy: Policy, encode: Encode): { mark: Mark; print: string } {
  const isObject = typeof raw === 'object';
  const print = isObject
    ? JSON.stringify(present(encode(raw, 'kept', { ...policy, mode: 'unsanitized' })))
    : String(raw);
  const { shown, revealed, failed } = apply(rule, raw, print, policy, encode);

  const isGuess = rule instanceof Hide && !rule.certain;
  if (!isGuess && !revealed) rememberAll(isObject ? (JSON.parse(print) as Encoded) : print, policy, shown);
  // What is only guessed to be a secret may still hold certain ones, which are learned by reading it.
  else if (isGuess && isObject) encode(raw, UNDER_SECRET, policy);
  else if (isGuess) policy.secretsIn(print);

  const why = rule instanceof Hide ? rule.why : 'config';
  return { mark: rule === 'omitted' ? mark('omitted', shown) : redactedMark(shown, failed ? 'fault' : why), print };
}
