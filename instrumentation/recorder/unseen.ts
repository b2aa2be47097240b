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

/** A global timer function as it was before zone.js or any copy of Stellar stood in for it. */
function bare<Name extends 'setTimeout' | 'requestIdleCallback'>(name: Name): (typeof globalThis)[Name] {
  const found: unknown = beneathZone(globalThis, name);
  const reservation = reservationOf(globalThis, name);
  return (reservation && found === reservation.standIn ? reservation.original : found) as never;
}

let timeout: typeof setTimeout | undefined;
let idle: typeof requestIdleCallback | undefined;

/** Takes hold of the timers. The recorder calls this before it wraps any. */
export function holdTimers(): typeof setTimeout {
  if (!timeout) idle = bare('requestIdleCallback');
  return (timeout ??= bare('setTimeout'));
}

/** A guarded timer that carries no cause and does not delay the app's stability. */
export function later(work: Callback, ms = 0): void {
  holdTimers()(() => guarded(work), ms);
}

/** A busy page is made to wait for it after this long. */
const IDLE_WITHIN_MS = 50;

/** The same, once the page has painted and has nothing else to do. */
export function whenIdle(work: Callback): void {
  holdTimers();
  if (idle) idle(() => guarded(work), { timeout: IDLE_WITHIN_MS });
  else later(work);
}
