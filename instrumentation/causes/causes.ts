import type { Cause } from '../../core/log/events.ts';
import { branch, type Thread } from '../recorder/thread.ts';
import type { Explainer, Recognizer, Tracer } from '../recorder/tracer.ts';
import { guarded, holdTimers } from '../recorder/unseen.ts';
import { wrapper } from '../recorder/wrap.ts';
import { createArrivals } from './arrivals.ts';
import { followAwaits } from './awaits.ts';
import { traceBrowserCalls } from './browser-calls.ts';
import { recognizePostings } from './channels.ts';
import { createFrames } from './frames.ts';
import { createTasks } from './tasks.ts';
import { traceTimers } from './timers.ts';

function causeOf({ origin, via, inferred }: Thread = {}): Cause | undefined {
  const seq = origin && (origin.seq ??= guarded(() => origin.log?.()));
  const cause: Cause = { ...(seq && { seq }), ...(via && { via }), ...(seq && inferred && { inferred }) };
  return seq || via ? cause : undefined;
}

/**
 * Starts carrying causes through microtasks, timers, DOM events and the browser's asynchronous calls.
 *
 * @example
 * const causes = createCauses();
 * causes.run({ seq: 7 }, () => setTimeout(() => causes.current())); // { seq: 7, via: 'timer' }
 */
export function createCauses(): Tracer {
  holdTimers();
  const undo: (() => void)[] = [];
  const onStop = (step: () => void): unknown => undo.push(step);
  const wrap = wrapper(onStop);
  const frames = createFrames();
  const tasks = createTasks();
  const arrivals = createArrivals();
  const recognizers: Recognizer[] = [];
  const noticed = new WeakSet<Event>();
  let explainer: Explainer | undefined;

  function unexplained<T>(work: () => T): T {
    const kept = explainer;
    explainer = undefined;
    try {
      return work();
    } finally {
      explainer ??= kept;
    }
  }

  function beginTask(thread: Thread | undefined): void {
    if (!thread?.origin || frames.top()) return;
    if (!thread.via) arrivals.note(thread);
    tasks.begin(thread);
  }

  function holdTask(thread: Thread): void {
    beginTask(thread);
    frames.hold(thread);
  }

  function notice(event: Event): void {
    if (noticed.has(event)) return;
    noticed.add(event);
    // The recognizer that came last knows best: a framework's goes before the browser's.
    for (const recognizer of recognizers.toReversed()) {
      const thread = guarded(() => unexplained(() => recognizer(event)));
      if (!thread) continue;
      beginTask(thread);
      arrivals.note(thread, true);
      return frames.during(event, thread);
    }
  }

  function isClaimed(): boolean {
    // This finds the events of sockets and requests even when the app's listener runs before any of ours.
    const { event } = globalThis;
    if (event?.eventPhase) notice(event);
    return !!frames.top();
  }

  function now(): Thread | undefined {
    if (isClaimed()) return frames.top()?.thread;
    const explained = explainer && guarded(unexplained.bind(null, explainer) as Explainer);
    if (explained) holdTask(explained);
    return explained;
  }

  function enter(thread: Thread | undefined): () => void {
    beginTask(thread);
    return frames.enter(thread);
  }

  function within<T>(thread: Thread | undefined, work: () => T): T {
    const claimed = isClaimed();
    if (!claimed && !thread) return unexplained(work);
    if (claimed && thread === frames.top()?.thread) return work();
    beginTask(thread);
    return frames.within(thread, work);
  }

  const tracer: Tracer = {
    now,
    within,
    enter,
    notice,
    wrap,
    timers: traceTimers(wrap, { now, enter: holdTask, rivalsOf: arrivals.rivalsOf }),
    recognize: (recognizer) => recognizers.push(recognizer),
    explain: (given) => (explainer = given),
    justEnded: tasks.justEnded,
    runningAt: tasks.runningAt,
    current: () => causeOf(now()),
    run(cause, work) {
      const { seq, ...rest } = cause ?? {};
      return within(cause && { ...(seq && branch(unexplained(now), { seq })), ...rest }, work);
    },
    stop() {
      recognizers.length = 0;
      explainer = () => undefined;
      for (const step of undo.splice(0).reverse()) step();
    },
  };

  traceBrowserCalls(tracer, followAwaits({ now, isClaimed, enter }), onStop);
  tracer.recognize(recognizePostings(tracer, tasks));
  return tracer;
}
