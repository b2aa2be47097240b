import { type Encoded, setOwn, TYPE, VALUE } from '../../../core/values/encoded.ts';
import type { Key } from '../../../core/values/path.ts';
import { isCardNumber } from '../secrets/numbers.ts';
import type { Policy } from '../secrets/policy.ts';
import type { SanitizationHandler } from '../secrets/rules.ts';
import { certain } from '../secrets/verdict.ts';
import type { Branch, Shadow } from './branch.ts';
import { childRule, fits, hides, ID, isConfig, type Rule } from './child-rule.ts';
import { inspect } from './inspect.ts';
import { cut, MAX_DEPTH, MAX_SIZE, MAX_STRING, SIZE_OF_A_VALUE } from './limits.ts';
import { mark, NOT_YET } from './marks.ts';
import { Gap, MORE, more } from './parts.ts';
import { render, type Slot } from './render.ts';
import { replace } from './replace.ts';
import { Sketcher } from './sketch.ts';
import { Wording } from './wording.ts';

const CARD = certain('form');
const MISFIT = certain('fault');
/** A text as short as this is judged as quickly as it is put aside. */
const LONGEST_AT_ONCE = 12;
/** Below this size, encoding at once costs less than a task of its own would. */
const LEAST_POSTPONED = 30_000;

/** Where long work can be left for later. */
export interface Later {
  add(job: Iterator<void, void>): void;
  finish(): void;
}

export interface Order {
  later?: Later;
  enough?: number;
  done(value: Encoded): void;
}

/** Sanitizes and encodes the values of one state or one change. They are whole once it has finished. */
export class Encoder {
  readonly policy: Policy;
  readonly wording: Wording;
  /** The containers around the value at hand. */
  readonly ancestors: unknown[] = [];
  /** Roughly the length of the JSON of all that was put. */
  size = 0;
  private sketcher?: Sketcher;
  private readonly slots: Slot[] = [];
  private readonly seen = new Set<unknown>();
  /** Bounds the walk of a graph whose objects are reachable in exponentially many ways. */
  private repeatsLeft = 20_000;
  /** Where text was put, in threes: holder, key, text. */
  private readonly texts: unknown[] = [];
  /** The calls to `hide` that only shortened text. */
  private readonly shortened: Parameters<Encoder['hide']>[] = [];
  private readonly secretsAtStart: number;

  constructor(policy: Policy) {
    this.policy = policy;
    this.wording = new Wording(policy);
    this.secretsAtStart = policy.known.count;
  }

  /** Encodes `raw` into `holder[key]`. Plain data that no rule speaks of is only sketched so far. */
  put(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const content = rule === undefined && this.policy.mode === 'sanitized' ? this.sketch(raw) : undefined;
    if (!content) return this.putNow(holder, key, raw, rule);
    setOwn(holder, key, NOT_YET);
    this.slots.push({ holder, key, content });
    return typeof content === 'string' ? undefined : content;
  }

  putNow(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const isObject = typeof raw === 'object' && !!raw;
    this.size += SIZE_OF_A_VALUE;
    if (rule !== undefined) {
      if (rule === 'omitted' || (raw != null && hides(rule))) return this.hide(holder, key, raw, rule);
      if (raw != null && !isObject && isConfig(rule)) return this.hide(holder, key, raw, MISFIT);
    }
    if (!isObject && this.policy.mode === 'structure') {
      setOwn(holder, key, mark('placeholder', `[${raw === null ? 'null' : typeof raw}]`));
    } else if (typeof raw === 'string') {
      this.size += Math.min(raw.length, MAX_STRING);
      setOwn(holder, key, this.wording.text(raw, rule));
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

  /**
   * Encodes what was only sketched: at once, or through `later` if there is much of it. It then calls `done`.
   * Gives `false` if a key that was let through has turned out to be a secret, which only encoding
   * again can mend. `enough` is a length of JSON beyond which nothing is needed.
   */
  finish(later?: Later, { enough, done }: { enough?: number; done?: () => void } = {}): boolean {
    // What is being typed into a secret field is known only to the code that descends from the typing.
    // A rule that shortens text must see all secrets first, and would otherwise be given the app's value again later.
    const waits = later && this.size > LEAST_POSTPONED && !this.policy.drafts.isEchoing() && !this.shortened.length;
    if (!this.mendTexts()) return false;
    const job = this.renderSlots(enough, done);
    if (waits) {
      for (const { content } of this.slots) if (typeof content !== 'string') content.finish = later.finish;
      later.add(job);
    } else while (!job.next().done);
    // A key that only a sketch's text showed to be a secret is caught here, unless that text has to wait.
    return waits || this.wording.keysStillShow(this.secretsAtStart);
  }

  private sketch(raw: unknown): string | Branch | undefined {
    if (typeof raw === 'string' && raw.length > LONGEST_AT_ONCE) {
      this.size += SIZE_OF_A_VALUE + Math.min(raw.length, MAX_STRING);
      return raw;
    }
    if (typeof raw !== 'object' || !raw || this.sketcher?.gaveUp) return undefined;
    const { size } = this;
    const branch = (this.sketcher ??= new Sketcher(this)).sketch(raw);
    if (!this.sketcher.gaveUp) return branch;
    this.size = size;
    return undefined;
  }

  /** A secret that a text gives away may stand in an earlier one too, so whatever is learned means another round. */
  private *renderSlots(enough?: number, done?: () => void): Generator<void, void> {
    const { policy, slots } = this;
    for (let secrets = -1; secrets !== policy.known.count;) {
      secrets = policy.known.count;
      yield* render(slots, new Wording(policy), enough);
      if (secrets !== policy.known.count) this.mendTexts();
    }
    for (const { content } of slots) if (typeof content !== 'string') content.finish = undefined;
    done?.();
  }

  /** A secret can stand in a harmless place before the walk has met it under its own name. */
  private mendTexts(): boolean {
    const { texts, policy, wording } = this;
    if (policy.known.count === this.secretsAtStart) return true;
    for (let i = 0; i < texts.length; i += 3)
      setOwn(texts[i] as object, texts[i + 1] as Key, wording.text(texts[i + 2] as string));
    for (const call of this.shortened.splice(0)) this.hide(...call);
    return wording.keysStillShow(this.secretsAtStart);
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
    if (text !== undefined && mode !== 'structure') this.putNow(scalar, VALUE, text, rule);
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
      const name = keys ? this.wording.keyOf(branch, keys[i] as string, rule) : i;
      if (keys) this.size += (name as string).length;
      const shadow = this.put(encoded, name, values[i], childRule(rule, branch, i, this.policy));
      if (shadow) (branch.kids ??= new Array<Shadow>(values.length))[i] = shadow;
    }
    this.ancestors.pop();
    return branch;
  }

  private hide(holder: object, key: Key, raw: unknown, rule: Rule): Shadow {
    const { mark, print } = replace(raw, rule, this.policy, encode);
    if ((rule as SanitizationHandler).shortens) this.shortened.push([holder, key, raw, rule]);
    setOwn(holder, key, mark);
    return typeof raw === 'object' ? print : undefined;
  }
}

/** Sanitizes and encodes one whole value. */
export function encode(raw: unknown, rule: Rule, policy: Policy): Encoded {
  const holder = { value: null };
  const encoder = new Encoder(policy);
  encoder.put(holder, 'value', raw, rule);
  return encoder.finish() ? holder.value : encode(raw, rule, policy);
}

/**
 * The same, but `done` gets the value, and a large one only later. Beyond `enough` characters of JSON it may be cut short.
 * Gives roughly what it will weigh.
 */
export function encodeLater(raw: unknown, rule: Rule, policy: Policy, order: Order): number {
  const holder = { value: null };
  const encoder = new Encoder(policy);
  encoder.put(holder, 'value', raw, rule);
  const done = (): void => order.done(holder.value);
  const isSound = encoder.finish(order.later, { enough: order.enough, done });
  return isSound ? encoder.size : encodeLater(raw, rule, policy, order);
}
