import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { lacks } from '../found/lacks.ts';
import { askerOf, askersByFiber } from './askers.ts';
import { type BeforeEffect, precedeCleanUps, precedeEffects } from './effects.ts';
import { type Fiber, type FiberRoot, visitCommitted } from './fiber.ts';
import { followLanes, type Lanes } from './lanes.ts';

export interface RenderTracer {
  meet(root: FiberRoot): void;
  /** Visits what a commit changed, each fiber with the thread that asked for it, and then calls `done`. */
  committed(root: FiberRoot, visit: (fiber: Fiber, asker: Thread | undefined) => void, done: () => void): void;
  unmounted(fiber: Fiber): void;
  /** A commit's passive effects have run. */
  flushed(): void;
}

interface Seat {
  take(thread: Thread | undefined): void;
  leave(): void;
}

/** Stays in one thread from one effect to the next, since entering a thread for each of a thousand would be dear. */
function createSeat(causes: Tracer): Seat {
  let held: { thread: Thread | undefined; exit?: () => void } | undefined;

  function leave(): void {
    held?.exit?.();
    held = undefined;
  }

  function take(thread: Thread | undefined): void {
    if (held && held.thread === thread) return;
    leave();
    const taken = (held = { thread, exit: thread === causes.now() ? undefined : causes.enter?.(thread) });
    // React tells nobody when a render yields or suspends.
    beneathZone(globalThis, 'queueMicrotask')(() => held === taken && leave());
  }

  return { take, leave };
}

const secondRuns = new WeakMap<Thread, Thread>();
const NOBODY: Thread = {};

/** So that a request of StrictMode's second run is not taken for a mistake. */
function secondRunOf(thread = NOBODY): Thread {
  if (!secondRuns.has(thread)) secondRuns.set(thread, { ...thread, rerun: true });
  return secondRuns.get(thread) as Thread;
}

/**
 * React renders, and runs effects, when it sees fit: in a task of its own, or in the middle of someone else's update.
 * This gives that work to whoever asked for it.
 */
export function traceRenders({ causes, onStop }: Recorder): RenderTracer {
  const seat = createSeat(causes);
  const roots = new WeakMap<FiberRoot, Lanes | undefined>();
  let removed: Fiber[] = [];
  /** React runs the effects of one commit before it begins another render. A later run, as on being shown again, is not that commit's. */
  let latest: object | undefined;
  let stopped = false;
  onStop(() => {
    stopped = true;
    latest = undefined;
    seat.leave();
  });

  function now(): Thread | undefined {
    const thread = stopped ? undefined : causes.now();
    return thread?.rerun ? { ...thread, rerun: undefined } : thread;
  }

  function meet(root: FiberRoot): void {
    if (roots.has(root)) return;
    const lanes = followLanes(root, {
      now,
      renderBegan() {
        latest = undefined;
        const asks = stopped ? [] : (lanes?.rendering() ?? []);
        if (asks.length) seat.take(askerOf(asks));
      },
    });
    roots.set(root, lanes);
    if (!lanes) lacks('React', 'list of updaters', 'What an effect does may have no cause');
  }

  return {
    meet,
    committed(root, visit, done) {
      meet(root);
      const asks = roots.get(root)?.finish() ?? [];
      // Nobody asks for the render that follows a Suspense boundary's wait, or for that of a deferred value.
      const asker = asks.length ? askerOf(asks) : now();
      const askerFor = askersByFiber(asks, asker);
      const commit = (latest = {});
      const before: BeforeEffect = (fiber, again) => {
        if (latest === commit) guarded(() => seat.take(again ? secondRunOf(askerFor(fiber)) : askerFor(fiber)));
      };

      seat.take(asker);
      try {
        for (const fiber of removed) precedeCleanUps(fiber, before);
        removed = [];
        visitCommitted(root.current, (fiber) => {
          precedeEffects(fiber, before);
          visit(fiber, askerFor(fiber));
        });
        done();
      } finally {
        seat.leave();
      }
    },
    unmounted: (fiber) => void (fiber.updateQueue?.lastEffect && removed.push(fiber)),
    flushed: seat.leave,
  };
}
