import { setOwn } from '../../../core/values/encoded.ts';
import type { Rule } from '../../values/capture/child-rule.ts';
import { MAX_DEPTH } from '../../values/capture/limits.ts';
import { isPlainObject } from '../../values/capture/plain-object.ts';
import type { ReduxConfig } from './config.ts';
import { replacerOf } from './replacer.ts';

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

export type StateSanitizer = (state: unknown, index: number) => unknown;

/** All that the app asks to be done to a state before a monitor sees it. Nothing if that is nothing. */
export function stateSanitizerOf(config: ReduxConfig): StateSanitizer | undefined {
  const { stateSanitizer } = config;
  const replace = replacerOf(config, 'serializeState');
  if (!replace) return stateSanitizer;
  return (state, index) => replace(stateSanitizer ? stateSanitizer(state, index) : state);
}

/**
 * What an app's sanitizer does to this state, as rules. The log then knows which values are
 * stand-ins, so time travel never writes one into the app.
 */
export function rulesOf(sanitizer: StateSanitizer | undefined, state: unknown, index: number): Rule {
  try {
    return sanitizer && ruleBetween(state, sanitizer(state, index), 0);
  } catch {
    return 'redacted';
  }
}
