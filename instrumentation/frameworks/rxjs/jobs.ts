/** `concatMap`, and `mergeMap` with a limit, keep values waiting until a job ends. */
import type { Thread } from '../../recorder/thread.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import type { Receipt, Stage } from './stage.ts';

type Request = Pick<Receipt, 'value' | 'thread'>;

interface Queue {
  /** The stage that its values come by. */
  source: Stage;
  waiting: Request[];
  /** The one whose job is about to be made. */
  starting?: Request;
}

export interface Jobs {
  /** An operator has made a stage, for `receipt` if it is taking one in. */
  made(stage: Stage, operator: Stage, receipt: Receipt | undefined): void;
  /** An operator has taken a value in, and done nothing about it. */
  putAside(receipt: Receipt): void;
  ending(job: Stage): void;
  /** Whose doing a job's result is, where that is not whoever is running. */
  askerOfResult(job: Stage, value: unknown): Thread | undefined;
}

export function traceJobs({ now, within }: Tracer): Jobs {
  const queues = new WeakMap<Stage, Queue & { latest: Stage }>();
  const requests = new WeakMap<Stage, Request>();

  function startNext(queue: Queue, ended: Stage, finalize: () => void): void {
    const next = (queue.starting = queue.waiting.shift());
    // When both jobs have one cause, the end of the first is the nearer cause of the second.
    const isAnothers = next && next.thread?.origin !== requests.get(ended)?.thread?.origin;
    try {
      return isAnothers ? within(next.thread, finalize) : finalize();
    } finally {
      queue.starting = undefined;
    }
  }

  return {
    made(stage, operator, receipt) {
      const queue = queues.get(operator);
      const request = queue?.starting ?? receipt;
      if (!request) return;
      requests.set(stage, request);
      if (queue) Object.assign(queue, { latest: stage, starting: undefined });
      else if (receipt) queues.set(operator, { source: receipt.stage, latest: stage, waiting: [] });
    },
    putAside(receipt) {
      const queue = receipt.operator && queues.get(receipt.operator);
      if (queue?.latest.onFinalize && queue.source === receipt.stage) queue.waiting.push(receipt);
    },
    ending(job) {
      const { onFinalize, destination } = job;
      const queue = destination && queues.get(destination);
      // Not the whole of `complete`: the job's own `finalize` runs in that too, and is not the next asker's.
      if (onFinalize && queue && requests.has(job)) job.onFinalize = () => startNext(queue, job, onFinalize);
    },
    askerOfResult(job, value) {
      // A job that gives back its own value, as those of `delayWhen` do, has only waited for somebody's leave.
      const request = job.onFinalize && value !== undefined ? requests.get(job) : undefined;
      const thread = request && Object.is(request.value, value) ? request.thread : undefined;
      return thread?.root && thread.root !== now()?.root ? { ...thread, inferred: true } : undefined;
    },
  };
}
