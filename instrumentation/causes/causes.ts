import type { Cause } from '../../core/log/events.ts';
import type { Recognizer, Tracer } from '../recorder/tracer.ts';
import { guarded, holdTimers } from '../recorder/unseen.ts';
import { createArrivals } from './arrivals.ts';
import { createFrames } from './frames.ts';
import { branch, type Thread } from '../recorder/thread.ts';
import { traceTimers } from './timers.ts';
import { wrapper } from '../recorder/wrap.ts';

interface ZoneGlobal {
  Zone?: { prototype: object };
}

/**
 * Starts carrying causes through microtasks, timers and DOM events.
 *
 * @example
 * const causes = createCauses();
 * causes.run({ seq: 7 }, () => setTimeout(() => causes.current())); // { seq: 7, via: 'timer' }
 */
export function createCauses(): Tracer {
  holdTimers();
  const undo: (() => void)[] = [];
  const wrap = wrapper((step) => undo.push(step));
  const frames = createFrames();
  const recognizers: Recognizer[] = [];
  const noticed = new WeakSet<Event>();
  const arrivals = createArrivals();
  let ended: Thread | undefined;

  /**
   * The browser reports a rejection in a task that it queues when the rejecting task ends: after one
   * that we queue from within that task, and before one that we queue from there.
   */
  const beginTask = (thread: Thread | undefined): void => {
    const post = (work: () => unknown): unknown => globalThis.scheduler?.postTask(work);
    if (!thread?.origin || frames.top()) return;
    if (!thread.via) arrivals.note(thread);
    post(() => {
      ended = thread;
      post(() => ended === thread && (ended = undefined));
    });
  };

  const notice = (event: Event): void => {
    if (noticed.has(event)) return;
    noticed.add(event);
    for (const recognizer of recognizers) {
      const thread = guarded(() => recognizer(event));
      if (!thread) continue;
      beginTask(thread);
      arrivals.note(thread, true);
      frames.during(event, thread);
    }
  };

  const now = (): Thread | undefined => {
    // This finds the events of sockets and requests even when the app's listener runs before any of ours.
    const { event } = globalThis;
    if (event?.eventPhase) notice(event);
    return frames.top()?.thread;
  };

  const within = <T>(thread: Thread | undefined, work: () => T): T => {
    if (thread === now()) return work();
    beginTask(thread);
    return frames.within(thread, work);
  };

  const timers = traceTimers(wrap, {
    now,
    enter(thread) {
      beginTask(thread);
      frames.hold(thread);
    },
    rivalsOf: arrivals.rivalsOf,
  });

  // zone.js runs the continuations of unrelated promises in one go, from a queue of its own.
  wrap<[string, () => void]>((globalThis as ZoneGlobal).Zone?.prototype, 'scheduleMicroTask', (call, args) => {
    const thread = now();
    const [, work] = args;
    args[1] = () => within(thread, work);
    return call();
  });

  // Routers change the page from this callback, which the browser calls in a task of its own.
  wrap<[unknown]>(globalThis.Document?.prototype, 'startViewTransition', (call, args) => {
    const thread = now();
    const [update] = args;
    if (typeof update === 'function') args[0] = () => within(thread, update as () => unknown);
    return call();
  });

  return {
    now,
    within,
    enter(thread) {
      beginTask(thread);
      return frames.enter(thread);
    },
    notice,
    timers,
    wrap,
    recognize: (recognizer) => recognizers.push(recognizer),
    justEnded: () => ended,
    current() {
      const { origin, via, inferred } = now() ?? {};
      const seq = origin && (origin.seq ??= guarded(() => origin.log?.()));
      const cause: Cause = { ...(seq && { seq }), ...(via && { via }), ...(seq && inferred && { inferred }) };
      return seq || via ? cause : undefined;
    },
    run(cause, work) {
      const { seq, ...rest } = cause ?? {};
      return within(cause && { ...(seq && branch(now(), { seq })), ...rest }, work);
    },
    stop() {
      recognizers.length = 0;
      for (const step of undo.splice(0).reverse()) step();
    },
  };
}
