/**
 * The page's `Date` and timers, moved by the script. So a debounce or a toast ends between the same two steps as it did,
 * however fast the machine is, an idle minute takes no time, and a token is as fresh as it was.
 */
import { wrapConstructor } from '../recorder/wrap-constructor.ts';
import { wrapper } from '../recorder/wrap.ts';

/** As in browsers, a chain of timers that is deeper than this waits at least 4 ms for each. */
const FREE_DEPTH = 5;
/** Code that reads the clock this often in one go is waiting for it to move. */
const BUSY_READS = 2_000;
const BUSY_STEP_MS = 0.05;

interface Timer {
  due: number;
  run(): void;
  depth: number;
  /** For an interval. */
  every?: number;
  /** The browser's own timer, once time flows again. */
  real?: number;
}

export interface Clock {
  /** Milliseconds since the stage was raised, by this clock. */
  elapsed(): number;
  /** Runs the next timer that is due by then, and says whether there was one. If not, it is then. */
  stepTowards(elapsed: number): boolean;
  /** Jumps there. Each timer that is passed runs once, as in a tab that has slept. */
  jumpTo(elapsed: number): void;
  /** Lets time pass by itself from here on. */
  flow(): void;
  /** Makes it the real time of day again. */
  catchUp(): void;
}

export function holdClock(startsAt = Date.now()): Clock {
  const { setTimeout: realTimeout, clearTimeout: realClear } = window;
  const realNow = Date.now;
  const wrap = wrapper(() => undefined);
  // With no extension, zone.js may have come first. It then never sees these timers, and would not update the view after one.
  const zones = Reflect.get(window, 'Zone') as
    { current: { wrap(work: () => void, source: string): () => void } } | undefined;
  const inItsZone = (work: () => void): (() => void) => zones?.current.wrap(work, 'replay') ?? work;
  const timers = new Map<unknown, Timer>();
  let [elapsed, reads, depth] = [0, 0, 0];
  /** How far the page's time is from the real one, once it flows. */
  let lead: number | undefined;

  function now(): number {
    if (lead !== undefined) return realNow() + lead;
    if (++reads > BUSY_READS) elapsed += BUSY_STEP_MS;
    return Math.floor(startsAt + elapsed);
  }

  function fire(id: unknown, timer: Timer): void {
    if (timer.every === undefined) timers.delete(id);
    else timer.due = elapsed + timer.every;
    depth = timer.depth;
    try {
      timer.run();
    } catch (error) {
      reportError(error);
    }
  }

  function letGo(id: unknown, timer: Timer, delay: number): void {
    const ring = (): void => {
      if (timer.every !== undefined) letGo(id, timer, timer.every);
      fire(id, timer);
    };
    timer.real = realTimeout(ring, delay);
  }

  for (const name of ['setTimeout', 'setInterval']) {
    wrap<[unknown, unknown, ...unknown[]]>(window, name, (call, [work, ms, ...given]) => {
      if (lead !== undefined || typeof work !== 'function') return call();
      // An id that no other timer has.
      const id = realTimeout(() => undefined);
      const asked = Math.max(Number(ms) | 0, 0);
      const every = name === 'setInterval' ? Math.max(asked, 4) : undefined;
      const due = elapsed + (depth >= FREE_DEPTH ? Math.max(asked, 4) : asked);
      timers.set(id, { due, every, depth: depth + 1, run: inItsZone(() => work.apply(window, given)) });
      return id;
    });
  }
  for (const name of ['clearTimeout', 'clearInterval']) {
    wrap(window, name, (call, [id]) => {
      realClear(timers.get(id)?.real);
      timers.delete(id);
      return call();
    });
  }
  wrap(Date, 'now', now);
  wrapConstructor<unknown[], Date>('Date', (make, args) => (args.length || args.push(now()), make()), {
    apply: () => String(new Date()),
  });

  return {
    elapsed: () => elapsed,
    stepTowards(limit) {
      reads = depth = 0;
      let next: [unknown, Timer] | undefined;
      for (const entry of timers)
        if (entry[1].due <= Math.max(limit, elapsed) && (!next || entry[1].due < next[1].due)) next = entry;
      if (lead !== undefined) return false;
      elapsed = Math.max(elapsed, next ? next[1].due : limit);
      if (next) fire(...next);
      return !!next;
    },
    jumpTo: (limit) => void (elapsed = Math.max(elapsed, limit)),
    flow() {
      if (lead !== undefined) return;
      lead = Math.round(startsAt + elapsed - realNow());
      for (const [id, timer] of timers) letGo(id, timer, timer.due - elapsed);
    },
    catchUp: () => void (lead &&= 0),
  };
}
