import { MAX_DEPTH } from '../../values/capture/limits.ts';
import type { ReduxConfig, Replacer } from './config.ts';

type Replace = (value: unknown) => unknown;

/** Applies a replacer as `JSON.stringify` would, but to a value. What it leaves alone keeps its identity. */
function replacing(replacer: Replacer): Replace {
  // States share most of their objects, so each is walked once.
  const done = new WeakMap<object, unknown>();

  function replaceParts(holder: object, depth: number): unknown {
    const isCollection = holder instanceof Map || holder instanceof Set;
    const parts: [unknown, unknown][] = isCollection ? [...holder.entries()] : Object.entries(holder);
    const shown = parts.map(([key, part]) => [key, replaceOne(holder, String(key), part, depth + 1)] as const);
    if (shown.every(([, part], at) => Object.is(part, parts[at]?.[1]))) return holder;
    if (Array.isArray(holder) || holder instanceof Set) return shown.map(([, part]) => part);
    return Object.fromEntries(shown.filter(([, part]) => part !== undefined));
  }

  function replaceOne(holder: object, key: string, given: unknown, depth: number): unknown {
    const value = replacer.call(holder, key, given);
    if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return value;
    if (!done.has(value)) {
      // A cycle leads back to the unreplaced object, which must not show.
      done.set(value, '[Circular]');
      try {
        done.set(value, replaceParts(value, depth));
      } catch (error) {
        done.delete(value);
        throw error;
      }
    }
    return done.get(value);
  }

  return (value) => replaceOne({ '': value }, '', value, 0);
}

const made = new WeakMap<Replacer, Replace>();

/** What the app's `serialize.replacer`, or the older option for states or actions alone, does to a value. */
export function replacerOf(config: ReduxConfig, older: 'serializeState' | 'serializeAction'): Replace | undefined {
  const replacer = [config.serialize, config[older]]
    .map((option) => (typeof option === 'object' ? option?.replacer : option))
    .find((option) => typeof option === 'function');
  if (replacer && !made.has(replacer)) made.set(replacer, replacing(replacer));
  return replacer && made.get(replacer);
}
