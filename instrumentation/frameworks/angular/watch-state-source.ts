import { DestroyRef, inject, type Signal, untracked, type WritableSignal } from '@angular/core';
import { patchState, type StateSource, watchState, type WritableStateSource } from '@ngrx/signals';
import { attachStore } from '../../observers/stores/attach-store.ts';
import type { StoreSource } from '../../recorder/recorder.ts';
import { followSignals, readSignals } from './follow-signals.ts';

type Slices = Record<string, WritableSignal<unknown>>;

/** NgRx keeps a store's slices under a symbol that it does not export. */
export function stateSourceKey(store: object): symbol | undefined {
  return Object.getOwnPropertySymbols(store).find((key) => key.description === 'STATE_SOURCE');
}

/** Records each `patchState` of a Signal Store or `signalState`, until the injection context ends. */
export function watchStateSource(store: StateSource<object>, about: Omit<StoreSource, 'read' | 'write'>): void {
  const slices = (store as unknown as Record<symbol, Slices>)[stateSourceKey(store) as symbol] as Slices;
  const signals: [string, Signal<unknown>][] = Object.entries(slices);
  const attached = attachStore({
    ...about,
    read: () => readSignals(signals),
    write: (state) => patchState(store as WritableStateSource<object>, state as object),
  });

  // NgRx reads every slice on a watcher's behalf, just after it sets them. A slice that throws then
  // would throw into the app's `patchState`, which without a watcher it does not.
  let notifying = true;
  for (const [key, signal] of signals) {
    slices[key] = new Proxy(signal as WritableSignal<unknown>, {
      apply(target) {
        try {
          return target();
        } catch (error) {
          if (!notifying) throw error;
          return undefined;
        }
      },
      get: (target, name) =>
        name === 'set'
          ? (value: unknown): void => {
              target.set(value);
              notifying = true;
            }
          : (Reflect.get(target, name) as unknown),
    });
  }
  untracked(() =>
    watchState(store, () => {
      notifying = false;
      attached.changed();
    }),
  );

  // A linked slice can change with no `patchState`.
  const unfollow = followSignals(
    signals.map(([, signal]) => signal),
    attached.noticed,
  );
  inject(DestroyRef).onDestroy(() => {
    unfollow();
    attached.detach();
  });
}
