import {
  assertInInjectionContext,
  DestroyRef,
  inject,
  type Signal,
  untracked,
  type WritableSignal,
} from '@angular/core';
import type { StateSource } from '@ngrx/signals';
import { attachStore, type StoreOptions } from '../../../observers/stores/attach-store.ts';
import type { StoreSource } from '../../../recorder/recorder.ts';
import { guarded } from '../../../recorder/unseen.ts';
import { stateSignalsOf } from '../internals/state-source.ts';
import { STELLAR_RUNS } from '../provide-stellar.ts';
import { declareSignal, declareState } from './declare.ts';
import { followSignals } from './follow-signals.ts';
import { watchStateSource } from './watch-state-source.ts';

function watchPlainSignal(signal: Signal<unknown>, about: Omit<StoreSource, 'read'>): void {
  const writable = signal as WritableSignal<unknown>;
  const attached = attachStore({
    ...about,
    read: () => untracked(signal),
    write: 'set' in signal ? (state) => writable.set(state) : undefined,
  });
  declareSignal(signal, [], attached);
  // Hearing each write as it happens keeps two in one tick apart, and finds their source lines.
  for (const method of 'set' in signal ? (['set', 'update'] as const) : []) {
    const write = writable[method];
    writable[method] = (argument: unknown) => {
      write(argument as never);
      // Reading the value may run getters that read signals, and the writer may be an effect.
      untracked(attached.changed);
    };
  }
  const unfollow = followSignals([signal], attached.noticed);
  inject(DestroyRef).onDestroy(() => {
    unfollow();
    attached.detach();
  });
}

function watch(signal: Signal<unknown>, about: Omit<StoreSource, 'read'>): void {
  const state = stateSignalsOf(signal);
  // Even where this does nothing, the signal must not be found, and shown without its rules.
  if (state) declareState(state);
  else declareSignal(signal, []);
  if (!inject(STELLAR_RUNS, { optional: true })) return;
  if (state) watchStateSource(signal as unknown as StateSource<object>, state, about);
  else watchPlainSignal(signal, about);
}

/**
 * Records a signal, a computed or a `signalState` as a store, until the injection context ends. Gives
 * the signal back. It is inert wherever `withStellarDevtools` is.
 *
 * @example
 * readonly filter = watchSignal('Filter', signal({ text: '' }), { description: 'What the list shows' });
 */
export function watchSignal<S extends Signal<unknown>>(
  name: string,
  signal: S,
  options?: StoreOptions<NoInfer<ReturnType<S>>>,
): S {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    assertInInjectionContext(watchSignal);
    guarded(() => watch(signal, { ...options, name }));
  }
  return signal;
}
