import type { Cause } from '../../core/log/events.ts';
import type { Thread } from './thread.ts';
import type { Wrap } from './wrap.ts';

/** Knows what the code that is running now is a consequence of. */
export interface Causes {
  current(): Cause | undefined;
  /** Runs `work` as a consequence of `cause`, or of nothing. */
  run<T>(cause: Cause | undefined, work: () => T): T;
}

export interface PendingTimer {
  /** What its next run will be a consequence of. An interval loses its `seq` after a few runs. */
  cause: Cause;
  /** In milliseconds, as the app asked. */
  delay: number;
  repeating: boolean;
}

/** Says which thread a DOM event begins or continues, if it is one of those that it knows. */
export type Recognizer = (event: Event) => Thread | undefined;

/** Says which thread has a task that no wrapper or recognizer knows. */
export type Explainer = () => Thread | undefined;

/** {@link Causes}, with what Stellar's own watchers need to feed it. */
export interface Tracer extends Causes {
  /** The current thread. Unlike `current`, this never logs a trigger. */
  now(): Thread | undefined;
  within<T>(thread: Thread | undefined, work: () => T): T;
  /** `within` for a stretch of code that is no one call. It lasts until the result is called. An older library has none. */
  enter?(thread: Thread | undefined): () => void;
  recognize(recognizer: Recognizer): void;
  /** Makes a DOM event the current cause for as long as it is dispatched, if it is recognized. */
  notice(event: Event): void;
  /** Timeouts that have not fired and intervals that were not cleared. */
  timers(): PendingTimer[];
  /** The thread of the task that has just ended, as far as the order of tasks tells. */
  justEnded(): Thread | undefined;
  /** The thread of the task that was running at a `performance.now()` of late. An older library has none. */
  runningAt?(time: number): Thread | undefined;
  /** Sets what is asked when the running code has no thread. An older library has none. */
  explain?(explainer: Explainer): void;
  wrap: Wrap;
  stop(): void;
}
