import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { lacks } from '../found/lacks.ts';
import { type PiniaStore, recordPiniaStore } from './pinia-store.ts';
import type { MirroredStore } from './places.ts';
import { type CreateEffect, type Effect, effectsLike, type Scope } from './reactivity.ts';

export interface Pinia {
  _s: Map<string, PiniaStore>;
  _e?: Scope;
  use(plugin: (context: { store: PiniaStore }) => void): unknown;
}

export function isPinia(value: unknown): value is Pinia {
  const own = (name: string): boolean => typeof value === 'object' && !!value && Object.hasOwn(value, name);
  return own('_s') && own('_p') && own('use') && (value as Pinia)._s instanceof Map;
}

/** A store may be made before any component is, so a subscription that ends at once has to show us an effect. */
function effectsOf(pinia: Pinia, store: PiniaStore): CreateEffect | undefined {
  let sample: Effect | undefined;
  const onTrack = ({ effect }: { effect: Effect }): void => void (sample = effect);
  store.$subscribe(() => undefined, { detached: true, deep: false, onTrack })();
  return effectsLike(sample, pinia._e);
}

/** Records a Pinia's stores, those that it has and those to come. `onEffects` learns how its Vue makes effects. */
export function findPiniaStores(
  recorder: Recorder,
  pinia: Pinia,
  all: Set<MirroredStore>,
  onEffects: (createEffect: CreateEffect) => void,
): void {
  let createEffect: CreateEffect | undefined;
  let stopped = false;
  recorder.onStop(() => (stopped = true));

  function record(store: PiniaStore): void {
    // A hot update makes a store of its own, to copy from.
    if (stopped || store.$id.startsWith('__hot:')) return;
    createEffect ??= effectsOf(pinia, store);
    if (!createEffect) return lacks('Vue', 'effect class', "Pinia's stores are not recorded");
    onEffects(createEffect);
    recordPiniaStore(recorder, store, createEffect, all);
  }

  for (const store of pinia._s.values()) guarded(() => record(store));
  pinia.use(({ store }) => void guarded(() => record(store)));
}
