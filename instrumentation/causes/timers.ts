import type { PendingTimer } from '../recorder/tracer.ts';
import type { Rivals } from './arrivals.ts';
import { afterTimer, type Thread } from '../recorder/thread.ts';
import type { Wrap } from '../recorder/wrap.ts';

interface Timer {
  id?: unknown;
  thread: Thread;
  work: unknown;
  delay: number;
  /** The longest delay so far of a timer that sets itself again: for a debounce, its whole wait. */
  wait: number;
  repeating: boolean;
  rivals: Rivals;
  cleared?: true;
}

interface Surroundings {
  now(): Thread | undefined;
  /** Gives a thread the task that has just begun. */
  enter(thread: Thread): void;
  rivalsOf(thread: Thread): Rivals;
}

/** Whether a timer's function reads the clock and sets itself again, as the debounces of lodash and underscore do. */
function isDebounce(work: unknown): boolean {
  const text = Function.prototype.toString.call(work);
  return text.includes(`setTimeout(${(work as () => void).name},`) && /now|Date/.test(text);
}

/** Makes each timer and animation frame run in the thread that set it. Gives the list of pending timers. */
export function traceTimers(wrap: Wrap, { now, enter, rivalsOf }: Surroundings): () => PendingTimer[] {
  const pending = new Map<unknown, Timer>();
  let running: (Timer & { entered: Thread }) | undefined;

  /**
   * RxJS and lodash debounce with one timer, which sets itself again for the time that is left. What
   * it then does is the doing of whoever pushed it back, who need not be whoever set it.
   */
  const startOf = (work: unknown, delay: number): Pick<Timer, 'thread' | 'wait'> => {
    const thread = now();
    const last = running?.entered === thread ? running : undefined;
    const again = last && (work === last.work || (last.repeating && last.cleared));
    if (!again) return { thread: afterTimer(thread), wait: delay };
    const wait = Math.max(last.wait, delay);
    const contested = last.rivals.any() || last.rivals.at(performance.now() - wait + delay);
    if (delay < last.delay) return { thread: contested ? afterTimer() : last.entered, wait };
    // A loop may look like a debounce too, so it still counts its turns.
    return { thread: afterTimer(contested && isDebounce(work) ? undefined : thread), wait };
  };

  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
    wrap<[unknown, unknown]>(globalThis, name, (call, args) => {
      const [work, ms] = args;
      if (typeof work !== 'function') return call();
      const delay = typeof ms === 'number' ? ms : 0;
      const repeating = name === 'setInterval';
      const { thread, wait } = startOf(work, delay);
      const timer: Timer = { thread, work, delay, wait, repeating, rivals: rivalsOf(thread) };
      args[0] = function (this: unknown, ...given: unknown[]) {
        if (!repeating && pending.get(timer.id) === timer) pending.delete(timer.id);
        // A debounce that fires late finds that a second call's wait is over too, and runs for that one.
        if (timer.rivals.at(performance.now() - wait) && isDebounce(work)) timer.thread = afterTimer();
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
