import { discoveryOf } from '../../recorder/discovery.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { isReduxStore, recordReduxStore } from '../redux/found-store.ts';
import { followQueryClient } from '../tanstack-query/follow-client.ts';
import { isQueryClient } from '../tanstack-query/query-client.ts';
import { contextOf, type Fiber, lookUp, PROVIDER } from './fiber.ts';

export interface ProviderFollower {
  visit(fiber: Fiber): void;
  unmounted(fiber: Fiber): void;
}

interface Provided {
  store: object;
  follow(): () => void;
}

/** The Redux store in the value of react-redux's context. */
export function reduxStoreIn(value: unknown): object | undefined {
  const holds =
    typeof value === 'object' && value && Object.hasOwn(value, 'store') && Object.hasOwn(value, 'subscription');
  return holds ? (value as { store: object }).store : undefined;
}

/** A library that keeps a Redux store inside has a context of its own for it, so as not to hide the app's. */
function isTheApps(provider: Fiber): boolean {
  const writtenAtTheRoot = !provider._debugOwner?._debugOwner;
  return contextOf(provider).displayName === 'ReactRedux' || writtenAtTheRoot;
}

function providedBy(recorder: Recorder, provider: Fiber): Provided | undefined {
  const value = provider.memoizedProps?.value;
  if (isQueryClient(value)) return { store: value, follow: () => followQueryClient(recorder, value) };
  const store = discoveryOf(recorder) && reduxStoreIn(value);
  return isReduxStore(store) && isTheApps(provider)
    ? { store, follow: () => recordReduxStore(recorder, store) }
    : undefined;
}

/** Follows the stores that reach components through a context, for as long as any provider has them. */
export function followProviders(recorder: Recorder): ProviderFollower {
  const storeOf = new WeakMap<Fiber, object>();
  const followed = new Map<object, { providers: number; end(): void }>();
  recorder.onStop(() => followed.forEach(({ end }) => end()));

  function release(provider: Fiber): void {
    const store = lookUp(storeOf, provider);
    const entry = store && followed.get(store);
    storeOf.delete(provider);
    if (provider.alternate) storeOf.delete(provider.alternate);
    if (!entry || --entry.providers) return;
    followed.delete(store);
    entry.end();
  }

  return {
    visit(fiber) {
      if (fiber.tag !== PROVIDER) return;
      const provided = providedBy(recorder, fiber);
      if (provided?.store === lookUp(storeOf, fiber)) return;
      release(fiber);
      if (!provided) return;
      const entry = followed.get(provided.store) ?? { providers: 0, end: provided.follow() };
      entry.providers++;
      followed.set(provided.store, entry);
      storeOf.set(fiber, provided.store);
    },
    unmounted: (fiber) => void (fiber.tag === PROVIDER && release(fiber)),
  };
}
