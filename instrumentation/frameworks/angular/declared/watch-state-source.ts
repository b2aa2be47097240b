import { DestroyRef, inject, untracked, type WritableSignal } from '@angular/core';
import { patchState, type StateSource, watchState, type WritableStateSource } from '@ngrx/signals';
import { type AttachedStore, attachStore } from '../../../observers/stores/attach-store.ts';
import type { StoreSource } from '../../../recorder/recorder.ts';
import { readSignals } from '../recorded/computeds.ts';
import type { StateSignals } from '../internals/state-source.ts';
import { declareState } from './declare.ts';
import { followSignals } from './follow-signals.ts';

/**
 * NgRx reads every slice on a watcher's behalf, just after it sets them. A slice that throws then would throw into the
 * app's `patchState`, which without a watcher it does not. Gives the function to call when that reading is over.
 */
function muffleWhileNotifying(slices: Record<string, () => unknown>): () => void {
  let notifying = true;
  for (const [key, signal] of Object.entries(slices)) {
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
  return () => (notifying = false);
}

/** Records each `patchState` of a Signal Store or `signalState`, until the injection context ends. */
export function watchStateSource(
  store: StateSource<object>,
  state: StateSignals,
  about: Omit<StoreSource, 'read' | 'write'>,
): AttachedStore {
  const isOneSignal = typeof state === 'function';
  const slices = isOneSignal ? [] : Object.entries(state);
  const attached = attachStore({
    ...about,
    read: () => untracked(() => (isOneSignal ? state() : readSignals(slices))),
    write: (past) => patchState(store as WritableStateSource<object>, past as object),
  });
  declareState(state, attached);

  const notified = isOneSignal ? undefined : muffleWhileNotifying(state);
  untracked(() =>
    watchState(store, () => {
      notified?.();
      untracked(attached.changed);
    }),
  );

  // A linked slice can change with no `patchState`.
  const unfollow = followSignals(
    slices.map(([, signal]) => signal),
    attached.noticed,
  );
  inject(DestroyRef).onDestroy(() => {
    unfollow();
    attached.detach();
  });
  return attached;
}
