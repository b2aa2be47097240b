import { isPlainObject } from '../../values/capture/plain-object.ts';

/** The slices that joined a state after it began: a lazy reducer's, or another store's on one connection. */
export interface LateSlices {
  note(before: unknown, after: unknown): void;
  /** A past state with the live value of each slice that it is too old for, since code now relies on those. */
  fill(past: unknown, live: unknown): unknown;
}

export function trackLateSlices(): LateSlices {
  const late = new Set<string>();
  return {
    note(before, after) {
      if (isPlainObject(before) && isPlainObject(after)) for (const key in after) if (!(key in before)) late.add(key);
    },
    fill(past, live) {
      if (!isPlainObject(past) || !isPlainObject(live)) return past;
      const missing = Object.entries(live).filter(([key]) => late.has(key) && !(key in past));
      return missing.length ? { ...past, ...Object.fromEntries(missing) } : past;
    },
  };
}
