/** Lets Stellar work without the app noticing: beneath zone.js, and with no fault getting out. */

import { reservationOf } from './reserved.ts';

type Callback = (...args: never[]) => unknown;

/** A function as it was before zone.js patched it. */
export function beneathZone<T extends object, K extends keyof T & string>(owner: T, name: K): T[K] {
  return (owner as Record<string, T[K] | undefined>)[`__zone_symbol__${name}`] ?? owner[name];
}

let warned = false;

/** Runs Stellar's own work. A fault in it gives `undefined` and, the first time, a warning. */
export function guarded<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!warned) console.warn('[Stellar] Could not record something. The app is unaffected.', error);
    warned = true;
    return undefined;
  }
}

/** Adds a guarded listener that causes no change detection. Gives the function that removes it. */
export function listen<E extends Event>(
  target: EventTarget,
  type: string,
  listener: (event: E) => void,
  options?: AddEventListenerOptions,
): () => void {
  const safe = (event: Event): void => guarded(() => listener(event as E));
  beneathZone(target, 'addEventListener').call(target, type, safe, options);
  return () => beneathZone(target, 'removeEventListener').call(target, type, safe, options);
}

let timeout: typeof setTimeout | undefined;

/** Takes hold of `setTimeout`. The recorder calls this before it wraps any timer. */
export function holdTimers(): typeof setTimeout {
  if (timeout) return timeout;
  const found: unknown = beneathZone(globalThis, 'setTimeout');
  const reservation = reservationOf(globalThis, 'setTimeout');
  return (timeout = (found === reservation?.standIn ? reservation?.original : found) as typeof setTimeout);
}

/** A guarded timer that carries no cause and does not delay the app's stability. */
export function later(work: Callback, ms = 0): void {
  holdTimers()(() => guarded(work), ms);
}
