import type { Origin, Thread } from '../recorder/thread.ts';

const REMEMBERED = 64;
/** A debounce keeps time in whole milliseconds, on another clock. */
const SLACK_MS = 2;

/** What has come in since a timer was set, and may have called the function that set it again. */
export interface Rivals {
  /** Whether anything has, unless the latest DOM event is still the timer's own, as in a burst of typing. */
  any(): boolean;
  /** Whether one of them was the latest to have come in at this `performance.now()`. */
  at(time: number): boolean;
}

export interface Arrivals {
  /** Notes that a response or a DOM event begins to run. */
  note(thread: Thread, isEvent?: boolean): void;
  rivalsOf(thread: Thread): Rivals;
}

/** Remembers what came in lately. It only ever takes a cause away: nearness in time gives none. */
export function createArrivals(): Arrivals {
  const ring: { origin?: Origin; at: number }[] = [];
  let count = 0;
  let lastEvent: Origin | undefined;
  return {
    note({ origin }, isEvent) {
      ring[count++ % REMEMBERED] = { origin, at: performance.now() };
      if (isEvent) lastEvent = origin;
    },
    rivalsOf({ origin }) {
      const since = count;
      return {
        any: () => count > since && origin !== lastEvent,
        at(time) {
          for (let n = count - 1; n >= since; n--) {
            const arrival = n >= count - REMEMBERED && ring[n % REMEMBERED];
            if (!arrival || (arrival.origin !== origin && arrival.at < time + SLACK_MS)) return true;
            if (arrival.at < time - SLACK_MS) break;
          }
          return false;
        },
      };
    },
  };
}
