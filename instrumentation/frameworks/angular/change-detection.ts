import { ApplicationRef, inject, ɵChangeDetectionScheduler } from '@angular/core';
import { setPostSignalSetFn } from '@angular/core/primitives/signals';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import type { Thread } from '../../recorder/thread.ts';

/** A signal, computed, effect or template in Angular's reactive graph. */
interface GraphNode {
  kind?: string;
  consumers?: Link;
  /** Only effects have it. */
  run?: () => void;
}

interface Link {
  consumer: GraphNode;
  nextConsumer?: Link;
}

/** The write that made an effect stale. `signal` is given when the effect reads it directly. */
interface Staled {
  thread?: Thread;
  signal?: GraphNode;
}

/**
 * One pass of change detection serves all who asked for it, on a timer that only the first of them set.
 * So an effect runs in the thread of the write that made it stale, and the rest of the pass in the
 * thread that its askers have in common, if any. Needs an injection context.
 */
export function traceChangeDetection(recorder: Recorder): void {
  const { wrap, now, within } = recorder.causes;
  const staled = new WeakMap<GraphNode, Staled | undefined>();
  let asked: { thread?: Thread } | undefined;

  const ask = (thread = now()): void => {
    const earlier = asked?.thread;
    if (!asked) asked = { thread };
    else if (earlier?.origin !== thread?.origin)
      asked.thread = earlier?.root === thread?.root ? { ...earlier, origin: earlier?.root } : undefined;
  };

  const markEffect = (effect: GraphNode, run: () => void, write: Staled): void => {
    if (!staled.has(effect))
      effect.run = () => {
        const last = staled.get(effect);
        staled.set(effect, undefined);
        within(last ? last.thread : now(), () => run.call(effect));
      };
    const earlier = staled.get(effect);
    // A later write to the same signal replaces the earlier. Of two others, either may be the one that matters.
    const rivals =
      earlier && earlier.thread?.root !== write.thread?.root && !(write.signal && earlier.signal === write.signal);
    staled.set(effect, rivals ? { thread: write.thread && { ...write.thread, inferred: true } } : write);
  };

  const markReaders = (signal: GraphNode): void => {
    const thread = now();
    const sources = new Set([signal]);
    for (const source of sources) {
      for (let link = source.consumers; link; link = link.nextConsumer) {
        const { consumer } = link;
        // A reader that is stale already does not ask again.
        if (consumer.run || consumer.kind === 'template') ask(thread);
        if (consumer.run)
          markEffect(consumer, consumer.run, { thread, signal: source === signal ? signal : undefined });
        else if (consumer.consumers) sources.add(consumer);
      }
    }
  };

  let stopped = false;
  const ours = (signal: GraphNode): void => {
    previous?.(signal as never);
    if (signal.consumers && !stopped) guarded(() => markReaders(signal));
  };
  const previous = setPostSignalSetFn(ours);
  recorder.onStop(() => {
    stopped = true;
    const outermost = setPostSignalSetFn(previous);
    if (outermost !== ours) setPostSignalSetFn(outermost);
  });

  wrap(inject(ɵChangeDetectionScheduler), 'notify', (call) => (ask(), call()));
  wrap(inject(ApplicationRef), '_tick', (call) => {
    ask();
    try {
      return within(asked?.thread, call);
    } finally {
      asked = undefined;
    }
  });
}
