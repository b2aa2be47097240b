import { VALUE } from '../../../core/values/encoded.ts';
import { judge, judgeByItemBefore, mayNameNext } from '../secrets/leaf-rules.ts';
import { NO_NAME } from '../secrets/names.ts';
import type { Policy } from '../secrets/policy.ts';
import { WORDING } from '../secrets/settings.ts';
import { guessed, Hide, Setting, type Verdict } from '../secrets/verdict.ts';
import type { Parts } from './parts.ts';

/**
 * A rule's name, a function, a config for a record, `[rule]` for each item of an array, or a longer list for its items
 * one by one. Automatic redaction has a `Hide`, a `Setting` that knows where it stands, or else `undefined`.
 */
export type Rule = unknown;

type Config = Record<string | symbol, Rule>;

/** On a config: the setting of whatever it does not name. */
const AROUND = Symbol();

/** For a config that opens up something which would be hidden whole. */
const ALL_HIDDEN = new Setting(() => guessed('parent'));
/** A list in a list, such as a header or a Map's entry. */
const PAIR = new Setting(() => undefined);
/** A long number under such a name is an id, even if it passes a card's check. */
export const ID = new Setting(() => undefined);

export function isConfig(rule: Rule): rule is Config {
  return typeof rule === 'object' && !!rule && !(rule instanceof Hide) && !(rule instanceof Setting);
}

/** Whether texts and keys are worded under a rule as they are under none, so that it can wait. These are the common ones in rows. */
export function leavesWording(rule: Rule): boolean {
  return rule === undefined || rule === WORDING || rule === PAIR;
}

/** Whether the rule replaces a value as a whole. */
export function hides(rule: Rule): boolean {
  return rule !== undefined && rule !== 'kept' && !(rule instanceof Setting) && !isConfig(rule);
}

/** Whether a config is for this kind of container. */
export function fits(rule: Rule, { keys }: Parts): boolean {
  return !isConfig(rule) || Array.isArray(rule) === (!keys || keys[0] === VALUE);
}

const isLongNumber = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.length >= 14 && value.length <= 19 && /^\d+$/.test(value)
    : (typeof value === 'number' || typeof value === 'bigint') && value > 1e13;

/** Whether an id, or a list of ids, has to be told from card numbers. */
export function mayBeLongNumbers(value: unknown): boolean {
  return typeof value === 'object' ? Array.isArray(value) && value.some(isLongNumber) : isLongNumber(value);
}

function ruleForItem(around: Setting | undefined, siblings: Parts, index: number, { readName }: Policy): Verdict {
  const { values } = siblings;
  const value = values[index];
  const before = index ? values[index - 1] : undefined;
  if (!around && typeof before !== 'string') return Array.isArray(value) && value.length === 2 ? PAIR : undefined;
  if (!around && !mayNameNext(before as string)) return undefined;
  if (around === ID) return ID;
  const site = { name: NO_NAME, value, siblings, around, readName };
  return judgeByItemBefore(site, before, around === PAIR) ?? judge(site);
}

function automaticRule(around: Setting | undefined, siblings: Parts, index: number, policy: Policy): Verdict {
  if (!siblings.keys) return ruleForItem(around, siblings, index, policy);
  const { readName } = policy;
  const name = readName(siblings.keys[index] as string);
  const value = siblings.values[index];
  const verdict = name.kind === 'plain' && !around ? undefined : judge({ name, value, siblings, around, readName });
  if (verdict || !name.isId) return verdict;
  return mayBeLongNumbers(value) && !/card/i.test(name.text) ? ID : undefined;
}

/** The rule for one part of a container: the config's if it has one, else what the part's name and place call for. */
export function childRule(rule: Rule, parts: Parts, index: number, policy: Policy): Rule {
  const key = parts.keys?.[index];
  if (rule === 'kept' || key === VALUE) return rule;
  if (!isConfig(rule)) return automaticRule(rule as Setting | undefined, parts, index, policy);

  const automatic = automaticRule(rule[AROUND] as Setting | undefined, parts, index, policy);
  const own = key?.replace(/^~/, '') ?? (rule.length === 1 ? 0 : index);
  const explicit = Object.hasOwn(rule, own) ? rule[own] : undefined;
  if (!isConfig(explicit) || !automatic || automatic === 'kept') return explicit ?? automatic;
  return Object.assign(Array.isArray(explicit) ? [] : {}, explicit, {
    [AROUND]: automatic instanceof Hide ? ALL_HIDDEN : automatic,
  });
}
