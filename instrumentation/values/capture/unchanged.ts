import type { Branch } from './branch.ts';
import { MOST_FIELDS } from './shapes.ts';

function isPartUnchanged(old: Branch, index: number, value: unknown, deep: boolean): boolean {
  const kid = old.kids?.[index];
  if (old.values[index] === value && value !== 0 && !(deep && kid)) return true;
  if (typeof kid !== 'object') return !kid && Object.is(old.values[index], value);
  if (typeof value !== 'object' || !value || !isUnchanged(kid, value, deep)) return false;
  old.values[index] = value;
  return true;
}

/**
 * Whether a small record or list holds what its shadow does, as most rows of a refetched list do. It builds nothing, and
 * has the shadow refer to the new objects. `false` only means that a full comparison is needed.
 */
export function isUnchanged(old: Branch, raw: object, deep: boolean): boolean {
  const { keys, values } = old;
  if (old.type || old.limit || values.length > MOST_FIELDS) return false;
  let count = 0;
  try {
    if (Array.isArray(raw)) {
      if (keys || raw.length !== values.length) return false;
      for (; count < raw.length; count++) if (!isPartUnchanged(old, count, raw[count], deep)) return false;
      return true;
    }
    if (!keys || Object.getPrototypeOf(raw) !== Object.prototype) return false;
    for (const key in raw) {
      if (key !== keys[count] || !isPartUnchanged(old, count++, (raw as Record<string, unknown>)[key], deep))
        return false;
    }
    return count === keys.length;
  } catch {
    return false;
  }
}
