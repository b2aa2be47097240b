import type { Thread } from '../../recorder/thread.ts';
import { type Fiber, lookUp } from './fiber.ts';
import type { Ask } from './lanes.ts';

const agree = (asks: Ask[]): boolean => asks.every(({ thread }) => thread?.origin === asks[0]?.thread?.origin);

/** Whose work a render is. Where React has folded the updates of several causes into it, the last is only likely. */
export function askerOf(asks: Ask[]): Thread | undefined {
  if (agree(asks)) return (asks.find(({ thread }) => !thread?.inferred) ?? asks[0])?.thread;
  return { ...asks.findLast(({ thread }) => thread?.origin)?.thread, inferred: true };
}

/** Gives a function that tells whose work one fiber of a render is. Only an update of it, or above it, renders it. */
export function askersByFiber(asks: Ask[], ofAll: Thread | undefined): (fiber: Fiber) => Thread | undefined {
  if (agree(asks)) return () => ofAll;
  const own = new WeakMap<Fiber, Ask[]>();
  for (const ask of asks) if (!lookUp(own, ask.fiber)?.push(ask)) own.set(ask.fiber, [ask]);

  const known = new Map<Ask[], Thread | undefined>();
  return (fiber) => {
    const lineage: Ask[][] = [];
    for (let above: Fiber | null = fiber; above; above = above.return) {
      const found = lookUp(own, above);
      if (found) lineage.unshift(found);
    }
    const nearest = lineage.at(-1);
    if (!nearest) return ofAll;
    if (!known.has(nearest)) known.set(nearest, askerOf(lineage.flat()));
    return known.get(nearest);
  };
}
