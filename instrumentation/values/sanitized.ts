import { isMark, isObject, type Encoded, setOwn, TYPE, VALUE } from '../../core/values/encoded.ts';
import { encode } from './capture/encoder.ts';
import { decode, membersOf } from './capture/rebuild.ts';
import type { SanitizationConfig, Sanitized } from './secrets/config.ts';
import type { RedactionOptions } from '../recorder/recorder.ts';
import { createPolicy } from './secrets/policy.ts';
import { NAMED_RULES } from './secrets/rules.ts';

type Exactly<C, T> = { [K in keyof C]: K extends keyof T ? C[K] : never };

/**
 * A sanitized copy of a value: the config's rules, with automatic redaction underneath.
 *
 * @example
 * sanitized({ card: '4242424242424242', token: 'abc' }, { card: 'lastFour' });
 * // { card: '4242', token: '[redacted]' }
 */
export function sanitized<T, const C extends SanitizationConfig<T> = Record<never, never>>(
  value: T,
  config?: C & NoInfer<Exactly<C, T>>,
  options?: RedactionOptions,
): Sanitized<T, C> {
  const rule = config && Object.keys(config).length ? config : undefined;
  return decode(encode(value, rule, createPolicy('sanitized', '', options))) as Sanitized<T, C>;
}

function configFor(encoded: Encoded, name = ''): unknown {
  if (isMark(encoded))
    return encoded['~mark'] !== 'redacted' ? undefined : Object.hasOwn(NAMED_RULES, name) ? name : 'redacted';
  if (Array.isArray(encoded)) {
    const merged = encoded.map((item) => configFor(item)).reduce(merge, undefined);
    return merged && [merged];
  }
  if (!isObject(encoded)) return undefined;
  if (encoded[TYPE] && VALUE in encoded) return configFor(encoded[VALUE] as Encoded);
  const config = {};
  for (const [member, key] of membersOf(encoded)) {
    const rule = configFor(encoded[key] as Encoded, member);
    if (rule) setOwn(config, member, rule);
  }
  return Object.keys(config).length ? config : undefined;
}

/** One config that covers two items of an array. */
function merge(a: unknown, b: unknown): unknown {
  if (!a || !b) return a ?? b;
  if (typeof a !== 'object' || typeof b !== 'object') return a === b ? a : 'redacted';
  const merged = Array.isArray(a) ? [...(a as unknown[])] : { ...a };
  for (const [key, rule] of Object.entries(b))
    setOwn(merged, key, merge(Object.getOwnPropertyDescriptor(a, key)?.value, rule));
  return merged;
}

/**
 * The config for whatever automatic redaction finds in a value, at any depth.
 *
 * @example
 * autoRedactConfig({ user: { accessToken: 'abc' }, password: 'x' });
 * // { user: { accessToken: 'redacted' }, password: 'password' }
 */
export function autoRedactConfig<T>(value: T, options?: RedactionOptions): SanitizationConfig<T> {
  return (configFor(encode(value, undefined, createPolicy('sanitized', '', options))) ?? {}) as SanitizationConfig<T>;
}
