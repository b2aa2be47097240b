import { guarded, whenIdle } from './unseen.ts';

const SLICE_MS = 4;

/** Work that pauses often, by yielding. */
export type Job = Iterator<void, void>;

export function* oneStep(work: () => unknown): Job {
  yield void work();
}

/** Work that the app need not wait for. It is done in order, in short slices while the page is idle, or at once for a reader. */
export interface Postponed {
  /**
   * `place` is the number of the last event before the one that the job completes.
   * A job that another adds is the rest of that one, and so has its place.
   */
  add(job: Job, place?: number): void;
  /** Does now all the jobs of events up to this one. */
  finish(upTo?: number): void;
  /** Does one slice of the work now. */
  slice(): void;
  /** The `place` of the oldest job that is left. */
  oldest(): number | undefined;
}

export function createPostponed(onDrained: () => void = () => {}): Postponed {
  const jobs: { job: Job; place: number }[] = [];
  let due = false;
  let running = false;

  function runWhile(goesOn: (place: number) => boolean): void {
    if (running || !jobs.length) return;
    running = true;
    for (let first; (first = jobs[0]) && goesOn(first.place);) {
      // A job that throws is over, and what it had not got to stays a placeholder.
      if (guarded(() => first.job.next().done) !== false) jobs.shift();
    }
    running = false;
    if (!jobs.length) onDrained();
  }

  function slice(): void {
    const end = performance.now() + SLICE_MS;
    runWhile(() => performance.now() < end);
  }

  function schedule(): void {
    if (due || !jobs.length) return;
    due = true;
    whenIdle(() => {
      due = false;
      slice();
      schedule();
    });
  }

  return {
    add(job, place = 0) {
      if (running) jobs.splice(1, 0, { job, place: jobs[0]?.place ?? place });
      else jobs.push({ job, place });
      schedule();
    },
    slice,
    finish: (upTo = Infinity) => runWhile((place) => place < upTo),
    oldest: () => jobs[0]?.place,
  };
}
