/** `zip` keeps each source's values waiting until all the others have one. */
import type { Thread } from '../../recorder/thread.ts';
import type { Receipt, Stage } from './stage.ts';

export interface Zips {
  /** Only its teardown tells `zip` from `combineLatest`. It is added just after the operator's destination is known. */
  notice(operator: Stage, teardown: () => void): void;
  made(stage: Stage, operator: Stage): void;
  received(receipt: Receipt): void;
  /** Whose doing the tuple that an operator is passing on is, if it has parts of several roots. */
  askerOfTuple(operator: Stage): Thread | undefined;
}

export function traceZips(): Zips {
  const zips = new WeakMap<Stage, Map<Stage, (Thread | undefined)[]>>();
  return {
    notice(operator, teardown) {
      if (!zips.has(operator) && /\bbuffers = completed = null/.test(String(teardown))) zips.set(operator, new Map());
    },
    made: (stage, operator) => void zips.get(operator)?.set(stage, []),
    received: ({ stage, operator, thread }) => void (operator && zips.get(operator)?.get(stage)?.push(thread)),
    askerOfTuple(operator) {
      const sources = zips.get(operator);
      if (!sources) return undefined;
      const parts = [...sources.values()].map((waiting) => waiting.shift());
      // By custom the first source has the work, and the others set its pace.
      const first = parts.find((thread) => thread?.origin);
      return first && parts.some((thread) => thread?.root !== first.root) ? { ...first, inferred: true } : undefined;
    },
  };
}
