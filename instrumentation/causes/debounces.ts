/**
 * RxJS and lodash debounce with one timer, which sets itself again for the time that is left. What it then does is
 * the doing of whoever pushed it back, who need not be whoever set it. These rules tell when that may be so.
 */
import { afterTimer, type Thread } from '../recorder/thread.ts';
import type { Rivals } from './arrivals.ts';

export interface Timer {
  thread: Thread;
  work: unknown;
  delay: number;
  /** The longest delay so far of a timer that sets itself again: for a debounce, its whole wait. */
  wait: number;
  repeating: boolean;
  rivals: Rivals;
  cleared?: true;
}

/** Whether a timer's function reads the clock and sets itself again, as the debounces of lodash and underscore do. */
function readsLikeDebounce(work: unknown): boolean {
  const text = Function.prototype.toString.call(work);
  return text.includes(`setTimeout(${(work as () => void).name},`) && /now|Date/.test(text);
}

/** With the same function, or as RxJS does it: by clearing its interval and setting another. */
export function setsItselfAgain(running: Timer, work: unknown): boolean {
  return work === running.work || (running.repeating && !!running.cleared);
}

/** Something else came in while it waited, or at the very moment from which the time that is left was counted. */
function mayHaveBeenPushedBack({ rivals }: Timer, wait: number, left: number): boolean {
  return rivals.any() || rivals.at(performance.now() - wait + left);
}

/** How a timer goes on that has fired in `thread`, and sets itself again. */
export function nextRound(last: Timer, thread: Thread, work: unknown, delay: number): Pick<Timer, 'thread' | 'wait'> {
  const wait = Math.max(last.wait, delay);
  const contested = mayHaveBeenPushedBack(last, wait, delay);
  const waitsForTheRest = delay < last.delay;
  if (contested && (waitsForTheRest || readsLikeDebounce(work))) return { thread: afterTimer(), wait };
  // A loop may look like a debounce too, so a whole round counts as a turn.
  return { thread: waitsForTheRest ? thread : afterTimer(thread), wait };
}

/** A debounce that fires late finds that a second call's wait is over too, and runs for that one. */
export function firesForAnother({ rivals, wait, work }: Timer): boolean {
  return rivals.at(performance.now() - wait) && readsLikeDebounce(work);
}
