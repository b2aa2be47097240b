import { inject, isSignal } from '@angular/core';
import type { EmptyFeatureResult, SignalStoreFeature, SignalStoreFeatureResult, StateSource } from '@ngrx/signals';
import type { StoreOptions } from '../../observers/stores/attach-store.ts';
import { guarded } from '../../recorder/unseen.ts';
import { readSignals } from './follow-signals.ts';
import { STELLAR_RUNS } from './provide-stellar.ts';
import { stateSourceKey, watchStateSource } from './watch-state-source.ts';

type InnerStore = Parameters<SignalStoreFeature<EmptyFeatureResult>>[0];

/**
 * Calls back with the store's instance, which no feature is given, and which alone has the members of
 * the features after this one. Its constructor assigns it each prop, so a prop whose key has an
 * inherited setter reveals it, and leaves no member behind.
 */
function withInstance(store: InnerStore, found: (instance: object) => void): InnerStore['props'] {
  const key = Symbol.for('stellar.instance');
  if (!(key in {})) {
    Object.defineProperty(Object.prototype, key, {
      set(this: object, report: typeof found) {
        report(this);
      },
    });
  }
  return { ...store.props, [key]: found };
}

function instrument(store: InnerStore, name: string, options?: StoreOptions<never>): InnerStore {
  if (!inject(STELLAR_RUNS, { optional: true })) return store;
  const slices = (store as unknown as Record<symbol, object>)[stateSourceKey(store) as symbol] as object;
  let members: object = store.props;
  const computeds = (): Record<string, unknown> =>
    readSignals(Object.entries(members).filter(([key, member]) => isSignal(member) && !(key in slices)));
  const { onInit } = store.hooks;
  return {
    ...store,
    props: withInstance(store, (instance) => (members = instance)),
    hooks: {
      ...store.hooks,
      // Ahead of the store's own hooks, so that what they change is history and not the initial state.
      onInit() {
        guarded(() => watchStateSource(store as StateSource<object>, { ...options, name, computeds }));
        onInit?.();
      },
    },
  };
}

/**
 * Records a Signal Store. It fits anywhere after the state, and is inert without `provideStellar`, on
 * the server and in a production build.
 *
 * @example
 * signalStore(withState({ items: [] }), withStellarDevtools('CartStore', { description: 'What the customer will buy' }));
 */
export function withStellarDevtools<Input extends SignalStoreFeatureResult>(
  name: string,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a config made for any state must fit
  options?: StoreOptions<any>,
): SignalStoreFeature<Input, EmptyFeatureResult> {
  if (typeof ngDevMode === 'undefined' || ngDevMode)
    return (store) => guarded(() => instrument(store, name, options as never)) ?? store;
  return (store) => store;
}
