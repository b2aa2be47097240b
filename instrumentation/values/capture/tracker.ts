import type { Op, Patch } from '../../../core/values/patch.ts';
import type { Key } from '../../../core/values/path.ts';
import { noteWeight } from '../../../core/values/weigh.ts';
import type { Policy } from '../secrets/policy.ts';
import type { Branch, Shadow } from './branch.ts';
import { childRule, fits, hides, type Rule } from './child-rule.ts';
import { Encoder, type Later } from './encoder.ts';
import { inspect } from './inspect.ts';
import { differing, matchItems, toRuns } from './match-items.ts';
import { isUnchanged } from './unchanged.ts';

const NOTHING = Symbol();
const SIZE_OF_AN_OP = 50;

/** One comparison of a state with its shadow. It descends only where references differ, unless it is `deep`. */
class Comparison {
  readonly patch: Patch = [];
  readonly encoder: Encoder;
  private readonly deep: boolean;
  private readonly path: Key[] = [];

  constructor(policy: Policy, deep: boolean) {
    this.encoder = new Encoder(policy);
    this.deep = deep;
  }

  compare(old: Shadow, raw: unknown, rule: Rule): Shadow {
    const { ancestors } = this.encoder;
    if (typeof old === 'object' && typeof raw === 'object' && raw && !hides(rule) && !ancestors.includes(raw)) {
      if (rule === undefined && isUnchanged(old, raw, this.deep)) return old;
      old.finish?.();
      const next = inspect(raw, old.limit, old);
      if ('values' in next && next.type === old.type && !next.keys === !old.keys && fits(rule, next)) {
        const branch: Branch = next;
        if (old.limit) branch.limit = old.limit;
        ancestors.push(raw);
        if (branch.keys) this.compareRecords(old, branch, rule);
        else this.compareItems(old, branch, rule);
        ancestors.pop();
        return branch;
      }
    }
    const op: Op = { op: 'set', path: [...this.path], value: null };
    const shadow = this.encoder.put(op, 'value', raw, rule);
    if (typeof old !== 'string' || old !== shadow) this.patch.push(op);
    return shadow;
  }

  /** Brings part `index` of the branch up to date, given what stood for it before. */
  private visit(branch: Branch, index: number, before: unknown, rule: Rule): void {
    const old = branch.kids?.[index];
    const raw = branch.values[index];
    if (Object.is(before, raw) && !(this.deep && old)) return;
    const key = branch.keys?.[index];
    this.path.push(
      key === undefined
        ? index
        : before === NOTHING
          ? this.encoder.wording.keyOf(branch, key, rule)
          : (branch.aliases?.get(key) ?? key),
    );
    const shadow = this.compare(old, raw, childRule(rule, branch, index, this.encoder.policy));
    this.path.pop();
    if (shadow !== old) (branch.kids ??= new Array<Shadow>(branch.values.length))[index] = shadow;
  }

  private compareRecords(old: Branch, branch: Branch, rule: Rule): void {
    const oldKeys = old.keys as string[];
    const keys = branch.keys as string[];
    if (old.aliases) branch.aliases = old.aliases;
    let start = keys === oldKeys ? keys.length : 0;
    while (start < keys.length && keys[start] === oldKeys[start]) start++;
    let befores = old.values;
    branch.kids = old.kids;
    if (start < keys.length || start < oldKeys.length) {
      let tail = 0;
      while (tail < Math.min(keys.length, oldKeys.length) - start && keys.at(-1 - tail) === oldKeys.at(-1 - tail))
        tail++;
      const gone = new Map(oldKeys.slice(start, oldKeys.length - tail).map((key, i) => [key, start + i]));
      const origins = keys.slice(start, keys.length - tail).map((key) => {
        const origin = gone.get(key);
        gone.delete(key);
        return origin;
      });
      const realign = <T>(list: T[], missing: T): T[] =>
        list.slice(0, start).concat(
          origins.map((origin) => (origin === undefined ? missing : (list[origin] as T))),
          list.slice(oldKeys.length - tail, oldKeys.length),
        );
      befores = realign(befores, NOTHING);
      branch.kids &&= realign(branch.kids, undefined);
      for (const key of gone.keys()) {
        this.patch.push({ op: 'remove', path: [...this.path, old.aliases?.get(key) ?? key] });
        old.aliases?.delete(key);
      }
    }
    // A `value` that stays as it is becomes a secret when its `name` does.
    const at = keys.length < 16 ? keys.indexOf('value') : -1;
    if (at >= 0 && Object.is(befores[at], branch.values[at])) {
      const hidden = (parts: Branch, i: number): boolean => hides(childRule(rule, parts, i, this.encoder.policy));
      if (hidden(branch, at) && !hidden(old, oldKeys.indexOf('value'))) befores[at] = NOTHING;
    }
    this.visitInPlace(branch, befores, differing(befores, branch.values), rule);
  }

  /**
   * Visits parts that line up with `befores`, and then keeps that list in place of the new one. A large
   * list that dies at once is nearly free to collect; one that outlives the change is not.
   */
  private visitInPlace(branch: Branch, befores: unknown[], changed: number[], rule: Rule): void {
    for (const i of this.deep ? befores.keys() : changed) this.visit(branch, i, befores[i], rule);
    for (const i of changed) befores[i] = branch.values[i];
    branch.values = befores;
  }

  private compareItems(old: Branch, branch: Branch, rule: Rule): void {
    const { values } = branch;
    const { touched, origins } = matchItems(old.values, values);
    if (!origins) {
      branch.kids = old.kids;
      return this.visitInPlace(branch, old.values, touched, rule);
    }
    const kids = (branch.kids = new Array<Shadow>(values.length));
    if (old.kids) for (let i = 0; i < kids.length; i++) if (origins[i] !== -1) kids[i] = old.kids[origins[i] as number];
    const runs = toRuns(origins, (run, i) => {
      kids[i] = this.encoder.put(run, run.length, values[i], childRule(rule, branch, i, this.encoder.policy));
    });
    this.patch.push({ op: 'items', path: [...this.path], runs });
    for (const i of this.deep ? values.keys() : touched) {
      if (origins[i] !== -1) this.visit(branch, i, old.values[origins[i] as number], rule);
    }
  }
}

/**
 * Follows one store's state. Each call gives the patch from the state before, at a cost that follows
 * the change; the first sets the root. `deep` also finds what was mutated in place. Secrets that
 * `onChange` teaches the policy are still kept out of the patch. With `later`, a large patch gets its values there.
 */
export function createTracker(
  policy: Policy,
  onChange?: () => void,
  later?: Later,
): (state: unknown, rule: Rule, deep?: boolean) => Patch {
  let last: unknown = NOTHING;
  let shadow: Shadow;
  return function track(state, rule, deep = false): Patch {
    if (Object.is(last, state) && !(deep && shadow)) return [];
    const comparison = new Comparison(policy, deep);
    const old = shadow;
    // Should this fail half way, the next call starts afresh and not from a shadow that the log never saw.
    last = NOTHING;
    shadow = undefined;
    const next = comparison.compare(old, state, rule);
    if (comparison.patch.length) onChange?.();
    if (!comparison.encoder.finish(later)) return track(state, rule);
    shadow = next;
    last = state;
    noteWeight(comparison.patch, comparison.encoder.size + comparison.patch.length * SIZE_OF_AN_OP);
    return comparison.patch;
  };
}
