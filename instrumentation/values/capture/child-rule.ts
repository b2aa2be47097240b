import { VALUE } from '../../../core/values/encoded.ts';
import { FILLER, isProse, isStyle } from '../secrets/ordinary.ts';
import type { Policy } from '../secrets/policy.ts';
import type { Parts } from './inspect.ts';

/**
 * A rule's name, a function, a config for a record, `[rule]` for each item of an array, a longer list
 * for its items one by one, or `undefined` for automatic redaction. A symbol is automatic redaction
 * that knows where it stands.
 */
export type Rule = unknown;

/** On a config that stands under a secret key: whatever it does not name stays redacted. */
const SECRET = Symbol();
/** Among messages and translations, where a secret's name mostly stands before words about it. */
const WORDING = Symbol();
/** In a container that may hold secrets or something else, such as `tokens`: only the plainly ordinary shows. */
export const DOUBTFUL = Symbol();
/** In an action that is named for a secret, such as `setPassword`. */
const CARRIED = Symbol();

/** Keys whose meaning a sibling gives: those of a named value, and the private parts of a JSON Web Key. */
const UNNAMED = new Set('value Value values newValue oldValue defaultValue d p q dp dq qi k'.split(' '));

export function isConfig(rule: Rule): rule is Record<string | symbol, Rule> {
  return typeof rule === 'object' && !!rule;
}

/** Whether the rule replaces a value as a whole. */
export function hides(rule: Rule): boolean {
  return rule !== undefined && rule !== 'kept' && !isConfig(rule) && typeof rule !== 'symbol';
}

/** Whether a config is for this kind of container. */
export function fits(rule: Rule, { keys }: Parts): boolean {
  return !isConfig(rule) || Array.isArray(rule) === (!keys || keys[0] === VALUE);
}

/** What a value is called. In `['token', x]` and `{ name: 'token', value: x }`, that is what its sibling says. */
function nameOf({ keys, values }: Parts, index: number, policy: Policy): unknown {
  if (!keys) {
    const name = index === 1 && values.length === 2 && textOf(values[0]);
    return name && !FILLER.test(textOf(values[1]) ?? '-') && name;
  }
  const key = keys[index] as string;
  if (!UNNAMED.has(key)) return key;
  if (key.length < 3) return keys.includes('kty') ? 'privateKey' : key;
  const names = (name: unknown, i: number): boolean =>
    typeof name === 'string' &&
    /(name|key|field|path)$|^(header|type|id|label|param|prop(erty)?)$/i.test(keys[i] as string) &&
    policy.judge(name) === 'secret';
  return values.find(names) ?? key;
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

function inDoubt(name: string, value: unknown, policy: Policy): Rule {
  if (typeof value === 'object') return DOUBTFUL;
  const text = textOf(value);
  if (text === undefined ? typeof value !== 'number' : !text || isStyle(text)) return undefined;
  // A validation error may quote what was entered.
  const held = /(value|actual|received)$/i.test(name) || policy.judge(name) === 'weak';
  return (text ? !held && isProse(text) : !held || (value as number) < 1000) ? undefined : 'redacted';
}

function automaticRule(around: Rule, given: unknown, value: unknown, policy: Policy): Rule {
  const name = textOf(given) ?? '';
  const byName = name ? policy.ruleByName(name, value) : undefined;
  if (!byName && !around) return undefined;
  if (byName === 'doubtful') return DOUBTFUL;
  if (byName === 'redacted' && around === WORDING) {
    if (typeof value === 'object') return DOUBTFUL;
    const text = textOf(value) ?? '';
    if (/^[^a-z\d]| |^(required|invalid)$/.test(text) && isProse(text)) return undefined;
  }
  if (byName && byName !== 'wording') return byName;
  if (around === DOUBTFUL) return inDoubt(name, value, policy);
  if (around === CARRIED && /^(payload|value|meta|arg|code)$/.test(name)) return carried(value);
  // Wording may hold an error, and that the request which failed.
  if (around === WORDING && /^(config|request|body|data|headers|values?|input|variables)$/.test(name)) return undefined;
  return byName || around === WORDING ? WORDING : undefined;
}

function carried(value: unknown): Rule {
  if (typeof value === 'object') return CARRIED;
  return typeof value === 'number' || /^\S+$/.test(textOf(value) ?? '') ? 'redacted' : undefined;
}

/** The rule for a value that has no key, only the name of the store or action that it belongs to. */
export function ruleByOwner(owner: string, value: unknown, policy: Policy): Rule {
  return policy.judge(owner) === 'secret' && !/rejected|fail/i.test(owner) ? carried(value) : undefined;
}

/** The rule for one part of a container: the config's if it has one, else what the part's name calls for. */
export function childRule(rule: Rule, parts: Parts, index: number, policy: Policy): Rule {
  const key = parts.keys?.[index];
  if (rule === 'kept' || key === VALUE) return rule;
  const automatic = automaticRule(rule, nameOf(parts, index, policy), parts.values[index], policy);
  if (!isConfig(rule)) return automatic;
  const own = key?.replace(/^~/, '') ?? (rule.length === 1 ? 0 : index);
  const explicit = Object.hasOwn(rule, own) ? rule[own] : undefined;
  const inherited = rule[SECRET] ? 'redacted' : automatic;
  if (inherited && inherited !== WORDING && isConfig(explicit))
    return Object.assign(Array.isArray(explicit) ? [] : {}, explicit, { [SECRET]: true });
  return explicit ?? inherited;
}
