import type { Encoded, Mark } from '../../../core/values/encoded.ts';
import { isChainAddress, isRandom, isUuid } from '../secrets/looks.ts';
import type { Policy } from '../secrets/policy.ts';
import { DOUBTFUL, UNDER_SECRET } from '../secrets/settings.ts';
import { type Span, without } from '../secrets/spans.ts';
import type { Branch } from './branch.ts';
import { ID, type Rule } from './child-rule.ts';
import { cut, MAX_STRING } from './limits.ts';
import { mark, redactedMark } from './marks.ts';
import type { Shape } from './shapes.ts';

/** A shorter key holds no secret that would be known. */
const LEAST_SECRET_KEY = 8;

/** A text's mark. It names the word before the secrets, if one word told of them all. */
function markOfText(text: string, spans: readonly Span[]): Mark {
  const [{ why, name }] = spans as [Span];
  const marked = redactedMark(cut(without(text, spans), MAX_STRING), why);
  const isOneName = name && spans.every((span) => span.name === name || span.why === 'known');
  return isOneName ? { ...marked, name } : marked;
}

/** A table of tokens may be keyed by them. One of coins is keyed by their addresses. */
function mayBeToken(key: string, rule: Rule): boolean {
  const isInTableOfTokens = rule === DOUBTFUL || rule === UNDER_SECRET;
  return isInTableOfTokens && key.length >= 20 && isRandom(key) && !isChainAddress(key) && !isUuid(key);
}

/** Says how the log words the texts and keys of one value. */
export class Wording {
  private readonly policy: Policy;
  private readonly shownKeys = new Set<string>();

  constructor(policy: Policy) {
    this.policy = policy;
  }

  text(raw: string, rule?: Rule): Encoded {
    const { policy } = this;
    if (rule === 'kept' && policy.mode === 'sanitized') policy.keep(raw);
    const isExempt = rule === 'kept' || (rule === ID && /^\d+$/.test(raw) && policy.redactKnown(raw) === raw);
    const spans = isExempt ? undefined : policy.secretsIn(raw);
    if (spans?.length) return markOfText(raw, spans);
    return raw.length > MAX_STRING ? mark('truncated', cut(raw, MAX_STRING)) : raw;
  }

  /** A key that is itself a secret gets a stand-in. */
  keyOf(branch: Branch, key: string, rule?: Rule): string {
    if (key.length < LEAST_SECRET_KEY || rule === 'kept' || this.shownKeys.has(key)) return key;
    if (!mayBeToken(key, rule) && this.policy.isPlainKey(key)) {
      this.shownKeys.add(key);
      return key;
    }
    const alias = `~key ${this.policy.hash(key)}`;
    (branch.aliases ??= new Map()).set(key, alias);
    return alias;
  }

  hasPlainKeys(shape: Shape): boolean {
    const { known, isPlainKey } = this.policy;
    if (shape.plainAt !== known.count && shape.keys.every((key) => key.length < LEAST_SECRET_KEY || isPlainKey(key)))
      shape.plainAt = known.count;
    return shape.plainAt === known.count;
  }

  /** Whether the keys that `keyOf` let show would still show, with the secrets learned since. */
  keysStillShow(secretsThen: number): boolean {
    return secretsThen === this.policy.known.count || [...this.shownKeys].every((key) => this.policy.isPlainKey(key));
  }
}
