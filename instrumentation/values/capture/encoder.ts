import {
  type Encoded,
  type Mark,
  MARK,
  type MarkKind,
  present,
  setOwn,
  TYPE,
  VALUE,
} from '../../../core/values/encoded.ts';
import type { RedactionRule } from '../../../core/values/explain-redaction.ts';
import type { Key } from '../../../core/values/path.ts';
import { isChainAddress, isRandom, isStyle, isTime, isUuid } from '../secrets/looks.ts';
import { isCardNumber } from '../secrets/numbers.ts';
import type { Policy } from '../secrets/policy.ts';
import { NAMED_RULES, REDACTED, type SanitizationHandler } from '../secrets/rules.ts';
import { DOUBTFUL, UNDER_SECRET } from '../secrets/settings.ts';
import { type Span, without } from '../secrets/spans.ts';
import { certain, Hide } from '../secrets/verdict.ts';
import { childRule, fits, hides, ID, isConfig, type Rule } from './child-rule.ts';
import { inspect } from './inspect.ts';
import { cut, MAX_DEPTH, MAX_SIZE, MAX_STRING } from './limits.ts';
import { Gap, MORE, more, type Parts } from './parts.ts';

/** A container as it was when last read. Comparing with it finds a change without encoding the rest. */
export interface Branch extends Parts {
  /** The shadows of those values that are objects. */
  kids?: Shadow[];
  /** How many parts were kept, where the size limit cut it short. */
  limit?: number;
  /** The keys that are secrets themselves, and what the log calls them. */
  aliases?: Map<string, string>;
}

/** What is remembered of a value: its parts, a fingerprint if it is logged whole, or nothing for a primitive. */
export type Shadow = Branch | string | undefined;

let revision = 0;

export function mark(kind: MarkKind, shown: Encoded): Mark {
  return { [MARK]: kind, shown, rev: ++revision };
}

export function redactedMark(shown: Encoded, why: RedactionRule): Mark {
  return { ...mark('redacted', shown), why };
}

/** A text's mark. It names the word before the secrets, if one word told of them all. */
function markOfText(text: string, spans: readonly Span[]): Mark {
  const [{ why, name }] = spans as [Span];
  const marked = redactedMark(cut(without(text, spans), MAX_STRING), why);
  const isOneName = name && spans.every((span) => span.name === name || span.why === 'known');
  return isOneName ? { ...marked, name } : marked;
}

const CARD = certain('form');
const MISFIT = certain('fault');

/** Sanitizes and encodes the values of one state or one change. */
export class Encoder {
  readonly policy: Policy;
  /** The containers around the value at hand. */
  readonly ancestors: unknown[] = [];
  private readonly seen = new Set<unknown>();
  /** Bounds the walk of a graph whose objects are reachable in exponentially many ways. */
  private repeatsLeft = 20_000;
  private size = 0;
  /** Where text was put, in threes: holder, key, text. */
  private readonly texts: unknown[] = [];
  /** The calls to `hide` that only shortened text. */
  private readonly shortened: Parameters<Encoder['hide']>[] = [];
  private readonly plainKeys = new Set<string>();
  private readonly secretsAtStart: number;

  constructor(policy: Policy) {
    this.policy = policy;
    this.secretsAtStart = policy.known.count;
  }

  /** Encodes `raw` into `holder[key]`. */
  put(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const isObject = typeof raw === 'object' && !!raw;
    this.size += 12;
    if (rule !== undefined) {
      if (rule === 'omitted' || (raw != null && hides(rule))) return this.hide(holder, key, raw, rule);
      if (raw != null && !isObject && isConfig(rule)) return this.hide(holder, key, raw, MISFIT);
    }
    if (!isObject && this.policy.mode === 'structure') {
      setOwn(holder, key, mark('placeholder', `[${raw === null ? 'null' : typeof raw}]`));
    } else if (typeof raw === 'string') {
      this.size += Math.min(raw.length, MAX_STRING);
      setOwn(holder, key, this.text(raw, rule));
      if (rule !== 'kept' && rule !== ID && raw.length > 7) this.texts.push(holder, key, raw);
    } else if (raw === null || typeof raw === 'boolean' || (Number.isFinite(raw) && !Object.is(raw, -0))) {
      const isCard = (raw as number) > 1e14 && rule !== 'kept' && rule !== ID && isCardNumber(String(raw));
      if (isCard) return this.hide(holder, key, raw, CARD);
      setOwn(holder, key, raw);
    } else {
      return this.putInspected(holder, key, raw, rule);
    }
    return undefined;
  }

  /** What the log calls a key. One that is itself a secret gets a stand-in. */
  keyOf(branch: Branch, key: string, rule: Rule): string {
    if (key.length < 8 || rule === 'kept' || this.plainKeys.has(key)) return key;
    // A table of tokens may be keyed by them. One of coins is keyed by their addresses.
    const mayBeToken =
      (rule === DOUBTFUL || rule === UNDER_SECRET) &&
      key.length >= 20 &&
      isRandom(key) &&
      !isChainAddress(key) &&
      !isUuid(key);
    if (!mayBeToken && this.policy.isPlainKey(key)) {
      this.plainKeys.add(key);
      return key;
    }
    const alias = `~key ${this.policy.hash(key)}`;
    (branch.aliases ??= new Map()).set(key, alias);
    return alias;
  }

  /**
   * A secret can stand in a harmless place before the walk has met it under its own name. This mends
   * such text, and gives `false` if a key is affected, which only encoding again can mend.
   */
  finish(): boolean {
    const { texts, policy } = this;
    if (policy.known.count === this.secretsAtStart) return true;
    for (let i = 0; i < texts.length; i += 3)
      setOwn(texts[i] as object, texts[i + 1] as Key, this.text(texts[i + 2] as string));
    for (const call of this.shortened.splice(0)) this.hide(...call);
    return [...this.plainKeys].every((key) => policy.isPlainKey(key));
  }

  private text(raw: string, rule?: Rule): Encoded {
    if (rule === 'kept' && this.policy.mode === 'sanitized') this.policy.keep(raw);
    const isExempt = rule === 'kept' || (rule === ID && /^\d+$/.test(raw) && this.policy.redactKnown(raw) === raw);
    const spans = isExempt ? undefined : this.policy.secretsIn(raw);
    if (spans?.length) return markOfText(raw, spans);
    return raw.length > MAX_STRING ? mark('truncated', cut(raw, MAX_STRING)) : raw;
  }

  private putInspected(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const view = this.refuse(raw) ?? inspect(raw);
    const { mode } = this.policy;
    if (view instanceof Gap) {
      const shown = mode === 'structure' && view.kind === 'placeholder' ? '[object]' : this.policy.redact(view.text);
      setOwn(holder, key, mark(view.kind, cut(shown, 300)));
      return view.text;
    }
    if ('values' in view ? !fits(rule, view) : isConfig(rule) && raw !== undefined)
      return this.hide(holder, key, raw, MISFIT);
    if ('values' in view) return this.putBranch(holder, key, raw, view, rule);
    const { type, text } = view;
    const scalar = { [TYPE]: type };
    if (text !== undefined && mode !== 'structure') this.put(scalar, VALUE, text, rule);
    setOwn(holder, key, mode === 'structure' ? mark('placeholder', `[${type}]`) : scalar);
    return type + text;
  }

  private refuse(raw: unknown): Gap | undefined {
    if (typeof raw !== 'object') return undefined;
    if (this.ancestors.length >= MAX_DEPTH) return new Gap('truncated: too deep', 'truncated');
    if (this.ancestors.includes(raw)) return new Gap('Circular');
    const { size } = this.seen;
    this.repeatsLeft += this.seen.add(raw).size > size ? 10 : this.repeatsLeft > 0 ? -1 : 0;
    return this.repeatsLeft && this.size < MAX_SIZE * 1.25 ? undefined : new Gap('truncated: too large', 'truncated');
  }

  private putBranch(holder: object, key: Key, raw: unknown, branch: Branch, rule: Rule): Branch {
    const { type, keys, values } = branch;
    const encoded = keys ? (type ? { [TYPE]: type } : {}) : [];
    setOwn(holder, key, encoded);
    this.ancestors.push(raw);
    for (let i = 0; i < values.length; i++) {
      // Long containers give way, so that the small ones after them still show.
      if (this.size > MAX_SIZE && i >= 20 && i < values.length - 1) {
        branch.limit = i;
        values.splice(i, Infinity, more((Array.isArray(raw) ? raw : values).length - i));
        keys?.splice(i, Infinity, MORE);
      }
      const name = keys ? this.keyOf(branch, keys[i] as string, rule) : i;
      if (keys) this.size += (name as string).length;
      const shadow = this.put(encoded, name, values[i], childRule(rule, branch, i, this.policy));
      if (shadow) (branch.kids ??= new Array<Shadow>(values.length))[i] = shadow;
    }
    this.ancestors.pop();
    return branch;
  }

  private hide(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const { policy } = this;
    const isObject = typeof raw === 'object';
    const print = isObject
      ? JSON.stringify(present(encode(raw, 'kept', { ...policy, mode: 'unsanitized' })))
      : String(raw);
    const { shown, revealed, failed } = this.apply(rule, raw, print);
    if ((rule as SanitizationHandler).shortens) this.shortened.push([holder, key, raw, rule]);

    const isGuess = rule instanceof Hide && !rule.certain;
    if (!isGuess && !revealed) rememberAll(isObject ? (JSON.parse(print) as Encoded) : print, policy, shown);
    // What is only guessed to be a secret may still hold certain ones, which are learned by reading it.
    else if (isGuess && isObject) encode(raw, UNDER_SECRET, policy);
    else if (isGuess) policy.secretsIn(print);

    const why = rule instanceof Hide ? rule.why : 'config';
    setOwn(holder, key, rule === 'omitted' ? mark('omitted', shown) : redactedMark(shown, failed ? 'fault' : why));
    return isObject ? print : undefined;
  }

  /** What a rule shows in a value's place. `print` is the value as text. */
  private apply(rule: Rule, raw: unknown, print: string): { shown: Encoded; revealed?: boolean; failed?: boolean } {
    const { policy } = this;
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
}

/** Remembers each string of a hidden value, apart from times, words such as a `status`, and what its rule chose to show. */
function rememberAll(hidden: Encoded, policy: Policy, shown: Encoded): void {
  const visible = JSON.stringify(shown);
  JSON.stringify(hidden, (key, part: unknown) => {
    if (typeof part !== 'string' || key === TYPE || isTime(part) || visible.includes(part)) return part;
    const isState = /^[a-z]{8,16}$/i.test(part) && policy.readName(key).describes;
    if (!isState && !isStyle(part)) policy.remember(part);
    // The token of `Bearer …`, or of a URL, may turn up alone.
    if (/[ =:]/.test(part)) policy.secretsIn(part);
    return part;
  });
}

/** Sanitizes and encodes one whole value. */
export function encode(raw: unknown, rule: Rule, policy: Policy): Encoded {
  const holder = { value: null };
  const encoder = new Encoder(policy);
  encoder.put(holder, 'value', raw, rule);
  return encoder.finish() ? holder.value : encode(raw, rule, policy);
}
