import { setOwn } from '../../../core/values/encoded.ts';
import type { Rule } from '../../values/capture/child-rule.ts';
import { MAX_DEPTH } from '../../values/capture/limits.ts';
import { isPlainObject } from '../../values/capture/plain-object.ts';

function ruleBetween(raw: unknown, shown: unknown, depth: number): Rule {
  if (Object.is(raw, shown)) return undefined;
  if (depth < MAX_DEPTH && Array.isArray(raw) && Array.isArray(shown) && raw.length === shown.length) {
    // One more than there are items, since a list of one rule would stand for every item.
    return [...raw.map((item, i) => ruleBetween(item, shown[i], depth + 1)), undefined];
  }
  if (depth >= MAX_DEPTH || !isPlainObject(raw) || !isPlainObject(shown)) return () => shown;
  const config = {};
  for (const key of Object.keys(raw))
    setOwn(config, key, Object.hasOwn(shown, key) ? ruleBetween(raw[key], shown[key], depth + 1) : 'omitted');
  return config;
}

/**
 * What an app's `stateSanitizer` does to this state, as rules. The log then knows which values are
 * stand-ins, so time travel never writes one into the app.
 */
export function rulesOf(
  sanitizer: ((state: unknown, index: number) => unknown) | undefined,
  state: unknown,
  index: number,
): Rule {
  try {
    return sanitizer && ruleBetween(state, sanitizer(state, index), 0);
  } catch {
    return 'redacted';
  }
}
