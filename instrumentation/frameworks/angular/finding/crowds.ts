import { beneathZone } from '../../../recorder/unseen.ts';

/** So many instances of a component are recorded from the start. Further ones are once they change, or are asked about. */
const SHOWN_AT_ONCE = 20;
/** A class that has had no new instance for this long begins to count afresh. */
const PAUSE_MS = 1_000;

/**
 * Gives a function that is told of each new instance. For one of a crowd, such as a long list's rows, it answers with a
 * test for whether that is still being rendered.
 */
export function createCrowds(): (type: object) => (() => boolean) | undefined {
  const counts = new WeakMap<object, { count: number; at: number }>();
  let rendering: object | undefined;

  return (type) => {
    const at = performance.now();
    const earlier = counts.get(type);
    const count = earlier && at - earlier.at < PAUSE_MS ? earlier.count + 1 : 1;
    counts.set(type, { count, at });
    if (count <= SHOWN_AT_ONCE) return undefined;
    if (!rendering) beneathZone(globalThis, 'queueMicrotask')(() => (rendering = undefined));
    const own = (rendering ??= {});
    return () => rendering === own;
  };
}
