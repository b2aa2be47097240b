import { inject } from '@angular/core';
import type { EmptyFeatureResult, SignalStoreFeature, SignalStoreFeatureResult, StateSource } from '@ngrx/signals';
import type { StoreOptions } from '../../../observers/stores/attach-store.ts';
import { guarded } from '../../../recorder/unseen.ts';
import { lacks } from '../../found/lacks.ts';
import { offerComputeds } from '../recorded/computeds.ts';
import { stateSignalsOf } from '../internals/state-source.ts';
import { followCalls } from '../recorded/method-calls.ts';
import { STELLAR_RUNS } from '../provide-stellar.ts';
import { declareState } from './declare.ts';
import { whenMade } from './when-made.ts';
import { watchStateSource } from './watch-state-source.ts';

type InnerStore = Parameters<SignalStoreFeature<EmptyFeatureResult>>[0];

function watch(store: InnerStore, name: string, options?: StoreOptions<never>): void {
  const state = stateSignalsOf(store);
  if (!state) return lacks('NgRx Signals', 'state of a store', 'Signal Stores are not recorded');
  // Even where this does nothing, the store must not be found, and shown without its rules.
  declareState(state);
  if (!inject(STELLAR_RUNS, { optional: true })) return;

  let members: object = store.props;
  const isSlice = (key: string): boolean => key in (typeof state === 'function' ? Object(state()) : state);
  const about = { ...options, name, ...offerComputeds(() => members, isSlice) };
  const attached = watchStateSource(store as StateSource<object>, state, about);
  whenMade(state, (instance) => {
    members = instance;
    // Rules for the state say nothing of the arguments that it is made from.
    if (!options?.sanitize) followCalls(instance, attached.calling);
  });
}

function instrument(store: InnerStore, name: string, options?: StoreOptions<never>): InnerStore {
  const { onInit } = store.hooks;
  return {
    ...store,
    hooks: {
      ...store.hooks,
      // Ahead of the store's own hooks, so that what they change is history and not the initial state.
      onInit() {
        guarded(() => watch(store, name, options));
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
