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
  thread: Thread;
  work: unknown;
  delay: number;
  repeating: boolean;
  /** The DOM event that was the latest when it was set. */
  latest?: Thread;
  cleared?: true;
}

/** Makes each timer and animation frame run in the thread that set it. Gives the list of pending timers. */
export function traceTimers(
  wrap: Wrap,
  now: () => Thread | undefined,
  latest: () => Thread | undefined,
  enter: (thread: Thread) => void,
): () => PendingTimer[] {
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
    return latest() === running.latest ? running.entered : afterTimer();
  };

  for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback']) {
    wrap<[unknown, unknown]>(globalThis, name, (call, args) => {
      const [work, ms] = args;
      if (typeof work !== 'function') return call();
      const delay = typeof ms === 'number' ? ms : 0;
      const repeating = name === 'setInterval';
      const timer: Timer = { thread: threadFor(work, delay), work, delay, repeating, latest: latest() };
      args[0] = function (this: unknown, ...given: unknown[]) {
        if (!repeating && pending.get(id) === timer) pending.delete(id);
        running = Object.assign(timer, { entered: timer.thread });
        enter(timer.thread);
        timer.thread = afterTimer(timer.thread);
        try {
          return work.apply(this, given);
        } finally {
          running = undefined;
        }
      };
      let id: unknown = undefined;
      id = call();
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
