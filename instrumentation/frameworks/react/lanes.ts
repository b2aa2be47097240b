/** React sorts updates into lanes and renders some lanes at a time. For its DevTools it notes which fiber asked for each. */
import type { Thread } from '../../recorder/thread.ts';
import { guarded } from '../../recorder/unseen.ts';
import type { Fiber, FiberRoot } from './fiber.ts';

/** A lane that is never rendered keeps no more than this. */
const MAX_ASKS = 10_000;

/** One update of any kind: a setter, a class's `setState`, an outside store's notice, `root.render`. */
export interface Ask {
  fiber: Fiber;
  thread: Thread | undefined;
}

interface Lane {
  bit: number;
  waiting: Ask[];
  /** A render has begun with these. It may be interrupted, or suspend, and begin again. */
  taken: Ask[];
  rendering: boolean;
}

export interface Lanes {
  /** What the render that is under way was asked for by. */
  rendering(): Ask[];
  /** Call this at a commit. Gives the asks that it shows, and forgets them. */
  finish(): Ask[];
}

export interface LaneListener {
  now(): Thread | undefined;
  renderBegan(): void;
}

function after<Arg>(owner: Set<Fiber>, name: 'add' | 'clear', callback: (arg: Arg) => void): void {
  const original = owner[name] as (arg: Arg) => unknown;
  const value = (arg: Arg): unknown => {
    const result = original.call(owner, arg);
    guarded(() => callback(arg));
    return result;
  };
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
}

/** Nothing if the root does not keep these notes. */
export function followLanes(root: FiberRoot, listener: LaneListener): Lanes | undefined {
  const { pendingUpdatersLaneMap: updaters, memoizedUpdaters: rendered } = root;
  if (!(rendered instanceof Set) || !updaters?.every((lane) => lane instanceof Set)) return undefined;

  // React goes through these only to put them back into their lanes, which is nobody's new ask.
  let puttingBack = false;
  rendered.forEach = (visit) => {
    puttingBack = true;
    try {
      Set.prototype.forEach.call(rendered, visit);
    } finally {
      puttingBack = false;
    }
  };

  const lanes = updaters.map((fibers, at) => {
    const lane: Lane = { bit: 1 << at, waiting: [], taken: [], rendering: false };
    after<Fiber>(fibers, 'add', (fiber) => {
      if (!puttingBack && lane.waiting.length < MAX_ASKS) lane.waiting.push({ fiber, thread: listener.now() });
    });
    after(fibers, 'clear', () => {
      lane.taken = lane.taken.concat(lane.waiting.splice(0)).slice(-MAX_ASKS);
      lane.rendering = true;
      listener.renderBegan();
    });
    return lane;
  });
  after(rendered, 'clear', () => lanes.forEach((lane) => (lane.rendering = false)));

  function finish(lane: Lane): Ask[] {
    if (!(root.pendingLanes & lane.bit)) return [...lane.taken.splice(0), ...lane.waiting.splice(0)];
    return lane.rendering ? lane.taken.splice(0) : [];
  }

  const busy = (): Lane[] => lanes.filter(({ taken, waiting }) => taken.length || waiting.length);
  return {
    rendering: () => busy().flatMap((lane) => (lane.rendering ? lane.taken : [])),
    finish: () => busy().flatMap(finish),
  };
}
