import type { Thread } from '../../recorder/thread.ts';

/** A subscriber as RxJS 7 builds it. Those of one operator share a `destination`, which stands for that operator. */
export interface Stage {
  destination?: Stage | null;
  closed?: boolean;
  /** Of the stages that an operator makes for a value, only the jobs of `mergeMap` and `concatMap` have one. */
  onFinalize?: () => void;
  _next?: unknown;
  _complete?: unknown;
}

/** A value that a stage is taking in, or has taken in. */
export interface Receipt {
  stage: Stage;
  operator: Stage | null | undefined;
  value: unknown;
  thread: Thread | undefined;
  /** The operator has passed something on for it. */
  answered?: true;
  /** The stage that the operator has subscribed for it. */
  started?: Stage;
  /** It has a scheduler's action of its own, which keeps its thread. */
  scheduled?: true;
}
