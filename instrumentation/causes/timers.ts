import type { Cause } from '../../core/log/events.ts';
import { afterTimer, type Thread } from './thread.ts';
import type { Wrap } from './wrap.ts';

export interface PendingTimer {
  /** What its next run will be a consequence of. An interval loses its `seq` after a few runs. */
  cause: Cause;
  /** In milliseconds, as the app asked. */
  delay: number;
  repeating: boolean;
}

interface Timer {
  id?: unknown;
  thread: Thread;
  work: unknown;
  delay: number;
  repeating: boolean;
  hasRivals(): boolean;
  cleared?: true;
}

interface Surroundings {
  now(): Thread | undefined;
  /** Gives a thread the task that has just begun. */
  enter(thread: Thread): void;
  /** Gives a test of whether a response or a DOM event has since come in that may have taken `thread`'s place. */
  watchRivals(thread: Thread): () => boolean;
}

/** Makes each timer and animation frame run in the thread that set it. Gives the list of pending timers. */
export function traceTimers(wrap: Wrap, { now, enter, watchRivals }: Surroundings): () => PendingTimer[] {
  const pending = new Map<unknown, Timer>();
  let running: (Timer & { entered: Thread }) | undefined;

  /**
   * RxJS and lodash debounce with one timer, which sets itself again for the time that is left. What
   * it then does is the doing of whoever pushed it back, who need not be whoever set it.
   */
  const threadFor = (work: unknown, delay: number): Thread => {
    const thread = now();
    if (!running || running.entered !== thread || delay >= running.delay) return afterTimer(thread);
    if (work !== running.work && !(running.repeating && running.cleared)) return afterTimer(thread);
    return running.hasRivals() ? afterTimer() : running.entered;
  };

  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
    wrap<[unknown, unknown]>(globalThis, name, (call, args) => {
      const [work, ms] = args;
      if (typeof work !== 'function') return call();
      const delay = typeof ms === 'number' ? ms : 0;
      const repeating = name === 'setInterval';
      const thread = threadFor(work, delay);
      const timer: Timer = { thread, work, delay, repeating, hasRivals: watchRivals(thread) };
      args[0] = function (this: unknown, ...given: unknown[]) {
        if (!repeating && pending.get(timer.id) === timer) pending.delete(timer.id);
        running = Object.assign(timer, { entered: timer.thread });
        enter(timer.thread);
        timer.thread = afterTimer(timer.thread);
        try {
          return work.apply(this, given);
        } finally {
          running = undefined;
        }
      };
      const id = (timer.id = call());
      if (name[0] === 's') pending.set(id, timer);
      return id;
    });
  }

  for (const name of ['clearTimeout', 'clearInterval']) {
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
