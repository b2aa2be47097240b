import type { Recorder } from '../../recorder/recorder.ts';
import { afterTimer, type Thread } from '../../recorder/thread.ts';
import { askerOfHeld, type Held, hold } from './held-values.ts';
import { traceJobs } from './jobs.ts';
import { traceSchedulers } from './schedulers.ts';
import type { Receipt, Stage } from './stage.ts';
import { traceZips } from './zips.ts';

/** Keeps each value with its own cause through the operators and schedulers that put values aside. */
export function traceRxjs(recorder: Recorder, subscriber: Stage): void {
  const { wrap, now, within } = recorder.causes;
  const subscription = Object.getPrototypeOf(subscriber) as object;
  const heldBy = new WeakMap<Stage, Held>();
  const jobs = traceJobs(recorder.causes);
  const zips = traceZips();
  /** The innermost value that is being taken in. */
  let receiving: Receipt | undefined;

  const receiptOf = (operator: Stage): Receipt | undefined =>
    receiving?.operator === operator ? receiving : undefined;

  /** To give a stage a value is also how the operator before it passes one on. */
  function threadOf(stage: Stage, value: unknown, running: Thread | undefined): Thread | undefined {
    const receipt = receiptOf(stage);
    if (receipt) receipt.answered = true;
    const held = heldBy.get(stage);
    if (held) heldBy.delete(stage);
    const ofZipOrJob = zips.askerOfTuple(stage) ?? jobs.askerOfResult(stage, value);
    if (ofZipOrJob) return ofZipOrJob;
    const asker = held && askerOfHeld({ value, held, receipt }, subscriber);
    if (!asker) return running;
    const isRunningAlready = asker.thread?.origin === running?.origin && !asker.thread?.inferred;
    if (isRunningAlready) return running;
    return running?.via ? afterTimer(asker.thread) : asker.thread;
  }

  function afterReceipt(receipt: Receipt): void {
    const { operator, answered, scheduled, started } = receipt;
    // The last stage's destination is the app's own observer.
    if (!operator || answered || !('closed' in operator)) return;
    if (scheduled) heldBy.delete(operator);
    else heldBy.set(operator, hold(receipt, heldBy.get(operator)));
    if (!started) jobs.putAside(receipt);
  }

  wrap<[unknown], Stage>(subscriber, 'next', (call, [value], stage) => {
    const running = now();
    const thread = threadOf(stage, value, running);
    const outer = receiving;
    const receipt = (receiving = { stage, operator: stage.destination, value, thread });
    zips.received(receipt);
    try {
      return thread === running ? call() : within(thread, call);
    } finally {
      receiving = outer;
      afterReceipt(receipt);
    }
  });

  wrap<[], Stage>(subscriber, 'complete', (call, _args, stage) => {
    jobs.ending(stage);
    return call();
  });

  // A stage's constructor adds it to its destination, before it sets `onFinalize`.
  wrap<[Stage | (() => void) | undefined], Stage>(subscription, 'add', (call, [added], operator) => {
    if (typeof added === 'function') zips.notice(operator, added);
    else if (added?.destination === operator && !('onFinalize' in added)) {
      const receipt = receiptOf(operator);
      if (receipt) receipt.started = added;
      jobs.made(added, operator, receipt);
      zips.made(added, operator);
    }
    return call();
  });

  traceSchedulers(recorder, subscription, () => receiving && (receiving.scheduled = true));
}
