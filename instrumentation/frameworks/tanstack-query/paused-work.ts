import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { guarded } from '../../recorder/unseen.ts';
import type { CacheEvent, Mutation, Query, QueryClient } from './query-client.ts';

const isPaused = ({ state }: Query | Mutation): boolean =>
  'isPaused' in state ? !!state.isPaused : (state as Query['state']).fetchStatus === 'paused';

/**
 * A mutation waits for the one before it in its `scope`, and any work waits while the browser is offline. It then
 * goes on in the thread of whatever let it go, and this gives it back to whoever asked for it.
 * Gives the function that ends that.
 */
export function tracePausedWork({ causes }: Recorder, client: QueryClient): () => void {
  const askers = new WeakMap<object, Thread | undefined>();
  const wrapped = new WeakSet<object>();

  function resumeInAsker(prototype: object, methods: string[]): void {
    if (wrapped.has(prototype)) return;
    wrapped.add(prototype);
    for (const method of methods)
      causes.wrap(prototype, method, (call, _, self) =>
        askers.has(self) ? causes.within(askers.get(self), call) : call(),
      );
  }

  function note({ type, query, mutation }: CacheEvent): void {
    const work = query ?? mutation;
    if (type !== 'updated' || !work) return;
    if (!isPaused(work)) return void askers.delete(work);
    if (!askers.has(work)) askers.set(work, causes.now());
    resumeInAsker(Object.getPrototypeOf(work) as object, query ? ['onOnline', 'onFocus'] : ['continue']);
  }

  const ends = [client.getQueryCache(), client.getMutationCache()].map((cache) =>
    cache.subscribe((event) => guarded(() => note(event))),
  );
  return () => ends.forEach((end) => end());
}
