import type { Thread } from '../../../recorder/thread.ts';
import type { Tracer } from '../../../recorder/tracer.ts';
import { guarded } from '../../../recorder/unseen.ts';
import { producersOf, reachedFrom, type SignalNode } from '../internals/graph.ts';
import { hear } from '../internals/writes.ts';

/** Why an effect has to run. `signal` is the one that was written, if the effect reads that directly. */
interface Reason {
  thread: Thread | undefined;
  signal?: SignalNode;
}

/** A later write to the same signal replaces the earlier. Of two others, either may be the one that matters. */
function areRivals(earlier: Reason, later: Reason): boolean {
  const isSameSignal = !!later.signal && earlier.signal === later.signal;
  return earlier.thread?.root !== later.thread?.root && !isSameSignal;
}

/** It may read inputs, linked signals or a module's signals, of kinds that nothing else has shown. */
function hearSources(effect: SignalNode): void {
  for (const source of reachedFrom(effect, producersOf)) if (source.kind !== 'computed') hear(source);
}

/** Gives a function that notes why an effect has to run, and has its next run continue that thread. */
export function traceEffects({ within }: Tracer): (effect: SignalNode, reason: Reason) => void {
  const reasons = new WeakMap<SignalNode, Reason | undefined>();

  function takeOver(effect: SignalNode, run: () => void): void {
    effect.run = () => {
      const reason = reasons.get(effect);
      reasons.set(effect, undefined);
      try {
        return reason ? within(reason.thread, () => run.call(effect)) : run.call(effect);
      } finally {
        guarded(() => hearSources(effect));
      }
    };
  }

  return (effect, reason) => {
    if (!effect.run) return;
    if (!reasons.has(effect)) takeOver(effect, effect.run);
    const earlier = reasons.get(effect);
    const isDoubtful = earlier && areRivals(earlier, reason);
    reasons.set(effect, isDoubtful ? { thread: reason.thread && { ...reason.thread, inferred: true } } : reason);
  };
}
