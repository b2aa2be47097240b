import { takeStack } from '../../observers/origin/take-stack.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import type { Making } from '../found/late-store.ts';
import { methodOnStack } from '../found/method-on-stack.ts';
import type { Write } from './mirror.ts';

type Call = Required<Pick<Making, 'by' | 'args'>>;

/** A call stack is dear. After this many writes in one go, the code is taken to be in a loop. */
const MAX_STACKS = 50;

/** Groups a store's writes into entries. One entry is one `$patch`, or what one statement writes, in a loop too. */
export interface Steps {
  wrote(write: Write): void;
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
  let patching = false;
  let stacks = 0;
  let wasShallow = false;

  function flush(): void {
    const ended = step;
    step = undefined;
    if (ended) guarded(() => onStep(ended));
  }

  function endRun(): void {
    stacks = 0;
    flush();
  }

  /** A loop over rows is usually followed by a write such as `loading = false`. */
  const mayBeAnotherStatement = ({ again, shallow }: Write): boolean =>
    !patching && !again && (stacks < MAX_STACKS || (shallow !== wasShallow && stacks < 2 * MAX_STACKS));

  return {
    flush,
    wrote(write) {
      const thread = causes.now();
      if (step && step.thread?.origin !== thread?.origin) {
        // Two causes have written to one object, and the state between their writes is gone.
        if (write.again) step = { thread: thread && { ...thread, inferred: true } };
        else flush();
      }
      const isLookedAt = !step || mayBeAnotherStatement(write);
      wasShallow = write.shallow;
      if (!isLookedAt) return;
      if (!stacks++) beneathZone(globalThis, 'queueMicrotask')(endRun);
      const stack = takeStack();
      if (step?.stack === stack) return;
      flush();
      step = { thread, stack, by: methodOnStack(stack, isAction), ...running };
    },
    during(call, work) {
      const outer = { running, patching };
      flush();
      running = call ?? running;
      patching = !call;
      try {
        return work();
      } finally {
        ({ running, patching } = outer);
        flush();
      }
    },
  };
}
