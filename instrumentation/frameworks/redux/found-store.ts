import { attachFound } from '../../observers/stores/attach-found.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { followDispatches } from './dispatches.ts';
import type { Store } from './enhancer.ts';
import { overhearActions } from './overhear-actions.ts';

export function isReduxStore(value: unknown): value is Store {
  const { getState, dispatch, subscribe, replaceReducer } = Object(value) as Partial<Store>;
  return [getState, dispatch, subscribe, replaceReducer].every((method) => typeof method === 'function');
}

/** Records a store whose devtools option is off, unless it is recorded already. Gives the function that ends that. */
export function recordReduxStore(recorder: Recorder, store: Store): () => void {
  const attached = attachFound(recorder, { name: 'Redux', identity: store, read: () => store.getState() });
  if (!attached) return () => undefined;
  const logDispatch = followDispatches({});
  const stop = overhearActions(store, (action) => {
    // The app has declared it since, and its actions are not ours to show.
    if (!recorder.stores.has(attached.instance ?? '')) return stop();
    if (action) logDispatch(recorder, action, store.getState(), () => attached.changed())();
    else attached.changed();
  });
  return () => {
    stop();
    attached.detach();
  };
}
