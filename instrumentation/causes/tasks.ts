import type { Thread } from '../recorder/thread.ts';

const REMEMBERED = 128;

interface Span {
  thread: Thread;
  from: number;
  to: number;
}

/** The latest of the browser's tasks that ran in a known thread. Times are those of `performance.now()`. */
export interface Tasks {
  begin(thread: Thread): void;
  justEnded(): Thread | undefined;
  runningAt(time: number): Thread | undefined;
  /** Whether a thread with another origin has had a task since then. */
  anotherRanSince(time: number, thread: Thread): boolean;
}

export function createTasks(): Tasks {
  const spans: Span[] = [];
  const postTask = globalThis.scheduler?.postTask.bind(globalThis.scheduler);
  let ended: Thread | undefined;

  return {
    begin(thread) {
      const span = { thread, from: performance.now(), to: Infinity };
      if (spans.push(span) > REMEMBERED) spans.shift();
      void postTask?.(() => (span.to = performance.now()), { priority: 'user-blocking' });
      // The browser reports a rejection in a task that it queues when the rejecting task ends: after one
      // that we queue from within that task, and before one that we queue from there.
      void postTask?.(() => {
        ended = thread;
        void postTask(() => ended === thread && (ended = undefined));
      });
    },
    justEnded: () => ended,
    runningAt(time) {
      const span = spans.findLast(({ from }) => from <= time);
      return span && time <= span.to ? span.thread : undefined;
    },
    anotherRanSince(time, { origin }) {
      // The clock is too coarse to order tasks that began at once, but their list is in order.
      const own = spans.findLastIndex(({ from, thread }) => from <= time && thread.origin === origin);
      return spans.slice(own + 1).some(({ from, thread }) => from >= time && thread.origin !== origin);
    },
  };
}
