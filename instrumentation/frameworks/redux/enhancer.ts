import { currentRecorder } from '../../recorder/current.ts';
import { guarded } from '../../recorder/unseen.ts';
import { openClientStore } from './client-store.ts';
import { readConfig } from './config.ts';
import { followDispatches } from './dispatches.ts';
import { trackLateSlices } from './late-slices.ts';
import { stateSanitizerOf } from './state-sanitizer.ts';

type Reducer = (state: unknown, action: { type?: unknown; state?: unknown }) => unknown;

export interface Store {
  getState(): unknown;
  dispatch(action: unknown, ...rest: unknown[]): unknown;
  subscribe(listener: () => void): unknown;
  replaceReducer(reducer: Reducer): void;
}

interface Dispatch {
  action: unknown;
  /** Ends its time as the current cause. */
  leave?(): void;
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => Store;
export type Enhancer = (createStore: CreateStore) => CreateStore;

const JUMP = '@@stellar/jump';

/** What is no reducer goes through as it is, for Redux to refuse in its own words. */
function withJumps(reducer: Reducer): Reducer {
  return typeof reducer === 'function'
    ? (state, action) => (action.type === JUMP ? action.state : reducer(state, action))
    : reducer;
}

function record(store: Store, options: unknown): Store {
  const config = readConfig(options);
  const slices = trackLateSlices();
  const logDispatch = followDispatches(config);
  const client = openClientStore({
    name: config.name,
    fallbackName: 'Redux',
    sanitizer: stateSanitizerOf(config),
    initial: store.getState(),
    travel: () => ({ write: (past) => store.dispatch({ type: JUMP, state: slices.fill(past, store.getState()) }) }),
  });
  /** The dispatch whose reducer is running. Its action is logged after that, since `predicate` needs the result. */
  let reducing: Dispatch | undefined;

  function logChange(): void {
    client.isTwin(store.getState());
    client.update(store.getState(), true);
  }

  function reduced(): void {
    const dispatch = reducing;
    const recorder = currentRecorder();
    reducing = undefined;
    if (dispatch && recorder) dispatch.leave = logDispatch(recorder, dispatch.action, store.getState(), logChange);
    else logChange();
  }

  // The first subscriber, so a change is logged before any action that another dispatches in reply.
  store.subscribe(() => guarded(reduced));

  return {
    ...store,
    dispatch(action, ...more) {
      // A thunk is for middleware that the app put beneath the enhancer. A reducer's dispatch is for Redux to refuse.
      if (typeof action === 'function' || reducing) return store.dispatch(action, ...more);
      const dispatch: Dispatch = (reducing = { action });
      try {
        return store.dispatch(action, ...more);
      } finally {
        // No subscriber was told: the reducer threw, or an enhancer beneath batches.
        if (reducing === dispatch) guarded(reduced);
        dispatch.leave?.();
      }
    },
    replaceReducer(next) {
      const before = store.getState();
      store.replaceReducer(withJumps(next));
      guarded(() => slices.note(before, store.getState()));
    },
  };
}

/** The Redux store enhancer. It sits beneath the middleware, and so sees plain actions only. */
export function createEnhancer(options: unknown): Enhancer {
  return (createStore) =>
    (reducer, ...rest) => {
      const store = createStore(withJumps(reducer), ...rest);
      return guarded(() => record(store, options)) ?? store;
    };
}
