import { takeStack } from '../../observers/origin/take-stack.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import type { Making } from '../found/late-store.ts';
import { methodOnStack } from '../found/method-on-stack.ts';

type Call = Required<Pick<Making, 'by' | 'args'>>;

/**
 * Groups a store's writes into entries. One entry is one `$patch`, or what an action or other code writes before it
 * returns, awaits or calls another action.
 */
export interface Steps {
  wrote(again: boolean): void;
  /** Runs an action or, with no `call`, a `$patch`. */
  during<T>(call: Call | undefined, work: () => T): T;
  /** Ends the step that is under way. */
  flush(): void;
}

export function groupWrites(
  causes: Tracer,
  isAction: (name: string) => boolean,
  onStep: (making: Making) => void,
): Steps {
  let step: Making | undefined;
  let running: Call | undefined;

  function flush(): void {
    const ended = step;
    step = undefined;
    if (ended) guarded(() => onStep(ended));
  }

  return {
    flush,
    wrote(again) {
      const thread = causes.now();
      if (step && step.thread?.origin !== thread?.origin) {
        // Two causes have written to one object, and the state between their writes is gone.
        if (again) step = { thread: thread && { ...thread, inferred: true } };
        else flush();
      }
      if (step) return;
      const stack = takeStack();
      step = { thread, stack, by: methodOnStack(stack, isAction), ...running };
      beneathZone(globalThis, 'queueMicrotask')(flush);
    },
    during(call, work) {
      const outer = running;
      flush();
      running = call ?? outer;
      try {
        return work();
      } finally {
        running = outer;
        flush();
      }
    },
  };
}
