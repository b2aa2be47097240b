/** One `patchState` writes a signal for each slice, and is one change. It ends by looking up the store's watchers. */
import { beneathZone, guarded } from '../../../recorder/unseen.ts';
import { wrapper } from '../../../recorder/wrap.ts';
import { eavesdrop } from '../../found/eavesdrop.ts';
import { lacks } from '../../found/lacks.ts';
import { nodeOf } from '../internals/graph.ts';

/** A watcher that sets a signal has `patchState` on its stack too, but further up. */
const IN_PATCH = /signalSetFn.*\n(?:.*\n){1,2}.*\bpatchState\d* /;

const waiting: (() => void)[] = [];
let watchers: object | undefined;
let stopLooking: (() => void) | undefined;

function end(): void {
  for (const work of waiting.splice(0)) guarded(work);
}

function isSlices(key: unknown): boolean {
  if (typeof key !== 'object' || !key || Object.getPrototypeOf(key) !== Object.prototype) return false;
  const slices = Object.values(Object.getOwnPropertyDescriptors(key));
  return slices.length > 0 && slices.every(({ value }) => nodeOf(value));
}

/** NgRx keeps all watchers in one WeakMap, by their store's slices. Adding one would make it read every slice. */
function lookForWatchers(): () => void {
  return eavesdrop<[unknown], object>(WeakMap.prototype, 'get', ([key], map) => {
    if (!isSlices(key)) return false;
    watchers = map;
    wrapper(() => {})(map, 'get', (call) => {
      end();
      return call();
    });
    end();
    return true;
  });
}

function endAtTheLatest(): void {
  stopLooking?.();
  stopLooking = undefined;
  if (!watchers) lacks('NgRx Signals', 'list of watchers', 'Two calls of patchState in a row may show as one change');
  end();
}

/** Runs `work` once the write that took this stack is complete: at once, or when its `patchState` has set all slices. */
export function afterWrite(stack: string, work: () => void): void {
  if (!IN_PATCH.test(stack)) return work();
  if (waiting.push(work) > 1) return;
  if (!watchers) stopLooking ??= lookForWatchers();
  beneathZone(globalThis, 'queueMicrotask')(endAtTheLatest);
}
