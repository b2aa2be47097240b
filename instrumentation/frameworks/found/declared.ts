import { untracked } from '../../recorder/framework.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';

const lists = new WeakMap<Recorder, { sources?: StoreSource[] }>();

/** Kept between calls, since thousands of components may be recorded beside a few declared stores. */
function declaredSources(recorder: Recorder): StoreSource[] {
  let list = lists.get(recorder);
  if (!list) {
    const fresh: { sources?: StoreSource[] } = {};
    lists.set(recorder, (list = fresh));
    recorder.onEvent((event) => {
      if (event.type === 'destroy' || (event.type === 'store' && !event.found)) fresh.sources = undefined;
    });
  }
  return (list.sources ??= [...recorder.stores.values()].map(({ source }) => source).filter(({ found }) => !found));
}

/** The state objects of the stores that the app has declared, and so records by its own rules. */
export function declaredStates(recorder: Recorder): object[] {
  return declaredSources(recorder).flatMap((source) => {
    try {
      const state = untracked(() => source.read());
      return typeof state === 'object' && state ? [state] : [];
    } catch {
      return [];
    }
  });
}
