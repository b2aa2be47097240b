import { afterTimer, type Thread } from '../recorder/thread.ts';
import type { PendingTimer } from '../recorder/tracer.ts';
import type { Wrap } from '../recorder/wrap.ts';
import type { Rivals } from './arrivals.ts';
import { firesForAnother, nextRound, setsItselfAgain, type Timer } from './debounces.ts';

const LISTED = ['setTimeout', 'setInterval'];
export const TIMERS = [...LISTED, 'requestAnimationFrame', 'requestIdleCallback'];
export const CLEARERS = ['clearTimeout', 'clearInterval'];

interface Surroundings {
  now(): Thread | undefined;
  /** Gives a thread the task that has just begun. */
  enter(thread: Thread): void;
  rivalsOf(thread: Thread): Rivals;
}

/** Makes each timer and animation frame run in the thread that set it. Gives the list of pending timers. */
export function traceTimers(wrap: Wrap, { now, enter, rivalsOf }: Surroundings): () => PendingTimer[] {
  const pending = new Map<unknown, Timer>();
  let running: { timer: Timer; thread: Thread } | undefined;

  function set(work: unknown, delay: number, repeating: boolean): Timer {
    const asker = now();
    const { thread, wait } =
      running && running.thread === asker && setsItselfAgain(running.timer, work)
        ? nextRound(running.timer, running.thread, work, delay)
        : { thread: afterTimer(asker), wait: delay };
    return { thread, work, delay, wait, repeating, rivals: rivalsOf(thread) };
  }

  function fire(timer: Timer, work: () => unknown): unknown {
    const thread = firesForAnother(timer) ? afterTimer() : timer.thread;
    running = { timer, thread };
    enter(thread);
    // Each run of an interval is one timer further from what set it.
    timer.thread = afterTimer(thread);
    try {
      return work();
    } finally {
      running = undefined;
    }
  }

  for (const name of TIMERS) {
    wrap<[unknown, unknown]>(globalThis, name, (call, args) => {
      const [work, ms] = args;
      if (typeof work !== 'function') return call();
      const timer = set(work, typeof ms === 'number' ? ms : 0, name === 'setInterval');
      args[0] = function (this: unknown, ...given: unknown[]) {
        if (!timer.repeating && pending.get(id) === timer) pending.delete(id);
        return fire(timer, () => work.apply(this, given));
      };
      // Declared first, since a fake clock may call back before it returns.
      let id: unknown = undefined;
      id = call();
      if (LISTED.includes(name)) pending.set(id, timer);
      return id;
    });
  }

  for (const name of CLEARERS) {
    wrap(globalThis, name, (call, [id]) => {
      const timer = pending.get(id);
      if (timer) timer.cleared = true;
      pending.delete(id);
      return call();
    });
  }

  return () =>
    [...pending.values()].map(({ thread, delay, repeating }) => ({
      cause: { seq: thread.origin?.seq, via: 'timer' },
      delay,
      repeating,
    }));
}
