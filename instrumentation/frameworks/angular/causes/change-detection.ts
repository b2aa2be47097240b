import { apartFromCaller } from '../../../observers/origin/take-stack.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { lacks } from '../../found/lacks.ts';
import { consumersOf, reachedFrom, type SignalNode } from '../internals/graph.ts';
import { hearFromNextSignal, listenToSignals } from '../internals/writes.ts';
import { type Asker, askerIn, threadOfPass } from './askers.ts';
import { traceEffects } from './effects.ts';

export interface ChangeDetection {
  followApp(app: object): void;
  followScheduler(scheduler: object): void;
  followNewEffect(effect: SignalNode): void;
}

/** Beyond this many askers, one more tells nothing new. */
const MAX_ASKERS = 32;
const LOSS = 'Work in change detection may have no cause';

/**
 * One pass of change detection serves all who asked for it, on a timer that only the first of them set. So an effect
 * runs in the thread of the write that made it stale, and the rest of the pass in the thread that its askers share.
 */
export function traceChangeDetection({ causes, onStop }: Recorder): ChangeDetection {
  const { wrap, now, within } = causes;
  const noteReason = traceEffects(causes);
  let askers: Asker[] = [];

  function ask(): void {
    const asker = askerIn(now());
    const known = askers.find(({ thread }) => thread?.origin === asker.thread?.origin);
    if (known) known.inPassing &&= asker.inPassing;
    else askers = [...askers.slice(1 - MAX_ASKERS), asker];
  }

  function markReaders(signal: SignalNode, derived: boolean): void {
    const direct = derived ? [] : consumersOf(signal);
    if (!direct.length) return;
    const thread = now();
    const readsDirectly = new Set(direct);
    let needsPass = false;
    for (const reader of reachedFrom(signal, consumersOf)) {
      needsPass ||= !!reader.run || reader.kind === 'template';
      noteReason(reader, { thread, signal: readsDirectly.has(reader) ? signal : undefined });
    }
    // A reader that is stale already does not tell the scheduler again.
    if (needsPass) ask();
  }

  function pass(call: () => unknown): unknown {
    // The timer that runs the pass is its first asker's, and does not ask once more.
    if (!askers.some(({ thread }) => thread?.origin === now()?.origin)) ask();
    try {
      return within(threadOfPass(askers), () => apartFromCaller(call));
    } finally {
      askers = [];
    }
  }

  onStop(listenToSignals({ changed: markReaders }));
  onStop(hearFromNextSignal());

  return {
    followApp: (app) => ('_tick' in app ? wrap(app, '_tick', pass) : lacks('Angular', 'ApplicationRef._tick', LOSS)),
    followScheduler(scheduler) {
      if (!('notify' in scheduler)) return lacks('Angular', 'change detection scheduler', LOSS);
      wrap(scheduler, 'notify', (call) => {
        ask();
        return call();
      });
    },
    followNewEffect: (effect) => noteReason(effect, { thread: now() }),
  };
}
