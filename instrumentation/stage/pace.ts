/** How a replay waits: for the app, and never for the time that a person took. */
import { isScript } from '../observers/tape/addresses.ts';
import { nextFrame, nextTask, pause } from '../recorder/waiting.ts';
import type { Clock } from './clock.ts';

/** A response's body, and the render after it, each take a task or two. */
const QUIET_TASKS = 4;
const POLL_MS = 8;
/** An interval's turns in a long idle stretch are not worth running one by one. */
const MAX_TIMERS_AT_ONCE = 2_000;
const MAX_WAIT_MS = 30_000;

export interface Pace {
  /** Lets the app finish what it can do without time passing. */
  settle(): Promise<void>;
  /** Moves the clock, running each timer on the way. */
  runTo(elapsed: number): Promise<void>;
  /** Waits for at most `ms` after the last script has loaded. `meanwhile` is told how long that has been. */
  until(isThere: () => boolean, ms: number, meanwhile?: (waited: number) => Promise<void>): Promise<boolean>;
  scriptsLoaded(): number;
}

export function createPace(clock: Clock, isCancelled: () => boolean): Pace {
  let scripts = 0;
  let lastScriptAt = 0;
  new PerformanceObserver((list) => {
    const count = (list.getEntries() as PerformanceResourceTiming[]).filter(isScript).length;
    scripts += count;
    if (count) lastScriptAt = performance.now();
  }).observe({ type: 'resource' });

  async function runTo(elapsed: number): Promise<void> {
    for (let quiet = 0, fired = 0; quiet < QUIET_TASKS && fired < MAX_TIMERS_AT_ONCE * 2; quiet++) {
      await nextTask();
      // Time moves only once the app is at rest, since what it still does may set a timer.
      const isAtRest = quiet === QUIET_TASKS - 1;
      if (fired === MAX_TIMERS_AT_ONCE) clock.jumpTo(elapsed);
      if (!clock.stepTowards(isAtRest ? elapsed : 0)) continue;
      fired++;
      quiet = -1;
    }
  }

  return {
    runTo,
    settle: () => runTo(0),
    scriptsLoaded: () => scripts,
    async until(isThere, ms, meanwhile) {
      const since = performance.now();
      // On a slow machine the time is up before the app has drawn.
      for (let frames = 0; !isThere(); frames++) {
        const now = performance.now();
        const waited = now - Math.max(since, lastScriptAt);
        if (isCancelled() || (frames > 3 && waited > ms) || now - since > MAX_WAIT_MS) return false;
        await (frames <= 3 ? nextFrame() : pause(POLL_MS));
        await runTo(0);
        await meanwhile?.(waited);
      }
      return true;
    },
  };
}
