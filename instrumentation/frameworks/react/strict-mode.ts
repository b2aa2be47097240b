import type { Recorder } from '../../recorder/recorder.ts';
import type { Interceptor, Interceptors } from './dispatcher.ts';

/** The bit of a fiber's `mode` under which React runs a new component's effects twice. */
const STRICT_EFFECTS = 16;

/** Marks what StrictMode's second run of an effect starts, so that its request is not taken for a mistake. */
export function markSecondRuns({ causes }: Recorder): Interceptors {
  const intercept: Interceptor = (fiber, hook, effect, inputs) => {
    if (!(fiber.mode & STRICT_EFFECTS) || fiber.alternate || typeof effect !== 'function')
      return hook(effect, inputs, undefined);
    let runs = 0;
    const run = (): unknown =>
      ++runs === 2 ? causes.within({ ...causes.now(), rerun: true }, effect as never) : effect();
    return hook(run, inputs, undefined);
  };
  return { useEffect: intercept, useLayoutEffect: intercept };
}
