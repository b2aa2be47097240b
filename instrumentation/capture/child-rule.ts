import { VALUE } from '../../core/values/encoded.ts';
import type { Policy } from '../sanitize/policy.ts';
import type { Parts } from './inspect.ts';

/**
 * A rule's name, a function, a config for a record, `[rule]` for each item of an array, a longer list
 * for its items one by one, or `undefined` for automatic redaction.
 */
export type Rule = unknown;

/** On a config that stands under a secret key: whatever it does not name stays redacted. */
const SECRET = Symbol();

export function isConfig(rule: Rule): rule is Record<string | symbol, Rule> {
  return typeof rule === 'object' && !!rule;
}

/** Whether the rule replaces a value as a whole. */
export function hides(rule: Rule): boolean {
  return rule !== undefined && rule !== 'kept' && !isConfig(rule);
}

/** Whether a config is for this kind of container. */
export function fits(rule: Rule, { keys }: Parts): boolean {
  return !isConfig(rule) || Array.isArray(rule) === (!keys || keys[0] === VALUE);
}

/** What a value is called. In `['token', x]` and `{ name: 'token', value: x }`, that is what its sibling says. */
function nameOf({ keys, values }: Parts, index: number, policy: Policy): unknown {
  if (!keys) return index === 1 && values.length === 2 && values[0];
  const key = keys[index] as string;
  if (key !== 'value') return key;
  return values.find(
    (name, i) =>
      /^(name|key|field|header|type|id|label)$/.test(keys[i] as string) &&
      typeof name === 'string' &&
      policy.judge(name) === 'secret',
  );
}

/** The rule for one part of a container: the config's if it has one, else what the part's name calls for. */
export function childRule(rule: Rule, parts: Parts, index: number, policy: Policy): Rule {
  const key = parts.keys?.[index];
  if (rule === 'kept' || key === VALUE) return rule;
  const name = nameOf(parts, index, policy);
  const automatic = typeof name === 'string' ? policy.ruleByName(name, parts.values[index]) : undefined;
  if (!isConfig(rule)) return automatic;
  const own = key?.replace(/^~/, '') ?? (rule.length === 1 ? 0 : index);
  const explicit = Object.hasOwn(rule, own) ? rule[own] : undefined;
  const inherited = rule[SECRET] ? 'redacted' : automatic;
  if (inherited && isConfig(explicit))
    return Object.assign(Array.isArray(explicit) ? [] : {}, explicit, { [SECRET]: true });
  return explicit ?? inherited;
}
