/** Operators such as `debounceTime`, `audit`, `sample` and `buffer` keep values until something else lets them go. */
import type { Thread } from '../../recorder/thread.ts';
import type { Receipt, Stage } from './stage.ts';

/** The latest value that an operator took in without passing anything on. */
export interface Held extends Receipt {
  /** How many that stage has taken in since the operator last passed something on. */
  count: number;
  /** They descend from more than one root. */
  mixed: boolean;
}

/** An operator passes on `value`, while it is taking in `receipt` or, with none, on a timer or as its source ends. */
interface Emission {
  value: unknown;
  held: Held;
  receipt: Receipt | undefined;
}

export function hold(receipt: Receipt, earlier: Held | undefined): Held {
  if (earlier?.stage !== receipt.stage) return { ...receipt, count: 1, mixed: false };
  return {
    ...receipt,
    count: earlier.count + 1,
    mixed: earlier.mixed || earlier.thread?.root !== receipt.thread?.root,
  };
}

/** A notifier or a duration has handlers of its own, and is no job. That tells it from the source of `withLatestFrom`. */
function isRelease({ held, receipt }: Emission, plain: Stage): boolean {
  if (!receipt) return true;
  const { stage } = receipt;
  return (
    stage !== held.stage && stage._next !== plain._next && stage._complete !== plain._complete && !stage.onFinalize
  );
}

/** The stage's own value only happens to equal the held one, which started that stage, or whose own stage has ended. */
function isPassedThrough({ value, held, receipt }: Emission): boolean {
  return !!receipt && Object.is(value, receipt.value) && (held.started === receipt.stage || !!held.stage.closed);
}

function isTheHeldValue(emission: Emission): boolean {
  return Object.is(emission.value, emission.held.value) && !isPassedThrough(emission);
}

/** What `combineLatest` passes on has the value that has just come. A batch has that only if all are alike, as with `void`. */
function isABatchOfHeldValues({ value, held, receipt }: Emission): boolean {
  if (!Array.isArray(value) || !value.length || !Object.is(value.at(-1), held.value)) return false;
  if (!receipt) return true;
  if (value === receipt.value) return false;
  const areAllAlike = (): boolean => value.length === held.count && value.every((item) => item === receipt.value);
  return !value.includes(receipt.value) || areAllAlike();
}

/** As with `bufferCount`, where the value that fills a batch lets the others go. */
function completesABatchOfOthers({ value, held, receipt }: Emission): boolean {
  if (receipt?.stage !== held.stage || !Array.isArray(value) || value.length !== held.count + 1) return false;
  const endsInBoth = Object.is(value.at(-1), receipt.value) && Object.is(value.at(-2), held.value);
  return endsInBoth && (held.mixed || held.thread?.root !== receipt.thread?.root);
}

const doubted = (thread: Thread | undefined): Thread | undefined => thread && { ...thread, inferred: true };

/** Who asked for what an operator passes on. Nothing where that is whoever is running. `plain` is `Subscriber.prototype`. */
export function askerOfHeld(emission: Emission, plain: Stage): { thread: Thread | undefined } | undefined {
  const { held, receipt } = emission;
  if (completesABatchOfOthers(emission)) return { thread: doubted(receipt?.thread) };
  if (!isRelease(emission, plain)) return undefined;
  if (isTheHeldValue(emission)) return held;
  if (isABatchOfHeldValues(emission)) return held.mixed ? { thread: doubted(held.thread) } : held;
  return undefined;
}
