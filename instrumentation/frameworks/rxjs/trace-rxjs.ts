import { animationFrameScheduler, asapScheduler, Observable, queueScheduler, Subscriber } from 'rxjs';
import type { Tracer } from '../../recorder/tracer.ts';
import { afterTimer, type Thread } from '../../recorder/thread.ts';

/** A subscriber as RxJS 7 builds it. Those of one operator share a `destination`. */
interface Stage {
  destination?: Stage;
  onFinalize?: () => void;
  _next?: unknown;
}

/** The last value that an operator took in, and has neither passed on nor started work for. */
interface Held {
  value: unknown;
  thread?: Thread;
  from: Stage;
}

/** The values that wait their turn in a `concatMap`, or a `mergeMap` with a limit. */
interface Backlog {
  from: Stage;
  threads: (Thread | undefined)[];
}

/** Keeps each value with its own cause through the operators and schedulers that put values aside. */
export function traceRxjs({ wrap, now, within }: Tracer): void {
  const held = new WeakMap<Stage, Held>();
  const backlogs = new WeakMap<Stage, Backlog>();
  const subscribed = new WeakSet<Stage>();
  const passOn = (Subscriber.prototype as unknown as Stage)._next;
  let receiving: Stage | undefined;

  wrap<[unknown], Stage>(Subscriber.prototype, 'next', (call, [value], stage) => {
    const around = now();
    let thread = around;
    const taken = held.get(stage);
    held.delete(stage);
    // A timer lets go of what debounceTime, auditTime or throttleTime held, but may be another value's timer.
    if (thread?.via && taken && taken.thread !== thread && Object.is(taken.value, value))
      thread = afterTimer(taken.thread);

    const { destination } = stage;
    if (destination) {
      // The tick that ends an operator's wait is not one of the values that it holds. A queued job's result is.
      const isTick =
        thread?.via && stage._next !== passOn && !stage.onFinalize && (held.get(destination)?.from ?? stage) !== stage;
      if (!isTick) held.set(destination, { value, thread, from: stage });
      const backlog = backlogs.get(destination);
      if (backlog?.from === stage) backlog.threads.push(thread);
    }
    const outer = receiving;
    receiving = stage;
    try {
      return thread === around ? call() : within(thread, call);
    } finally {
      receiving = outer;
    }
  });

  wrap<[Stage | undefined]>(Observable.prototype, 'subscribe', (call, [inner]) => {
    const { destination, onFinalize } = inner ?? {};
    // Operators such as `defer` hand one subscriber on from observable to observable.
    if (!inner || !destination || subscribed.has(inner)) return call();
    subscribed.add(inner);
    held.delete(destination);
    if (onFinalize && !backlogs.has(destination) && receiving?.destination === destination)
      backlogs.set(destination, { from: receiving, threads: [] });
    const threads = backlogs.get(destination)?.threads;
    if (onFinalize && threads) {
      const own = threads.length ? threads.shift() : now();
      // The end of one job starts the next. When both have one cause, that end is the nearer one.
      inner.onFinalize = () => (threads.length && threads[0] !== own ? within(threads[0], onFinalize) : onFinalize());
    }
    return call();
  });

  // These run the jobs of different causes in one go.
  for (const scheduler of [queueScheduler, asapScheduler, animationFrameScheduler]) {
    wrap<[(state: unknown) => void, number | undefined]>(scheduler, 'schedule', (call, args) => {
      const [work, delay] = args;
      const threads = [scheduler === animationFrameScheduler ? afterTimer(now()) : now()];
      if (!delay)
        args[0] = function (this: unknown, state) {
          within(threads.length ? threads.pop() : now(), () => work.call(this, state));
        };
      return call();
    });
  }
}
