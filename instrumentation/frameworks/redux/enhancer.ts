import { currentRecorder } from '../../recorder/current.ts';
import { guarded } from '../../recorder/unseen.ts';
import { causeInReact } from '../react/scheduler.ts';
import { logAction } from './actions.ts';
import { openClientStore } from './client-store.ts';
import { readConfig } from './config.ts';
import { trackLateSlices } from './late-slices.ts';

type Reducer = (state: unknown, action: { type?: unknown; state?: unknown }) => unknown;

interface Store {
  getState(): unknown;
  dispatch(action: unknown, ...rest: unknown[]): unknown;
  subscribe(listener: () => void): unknown;
  replaceReducer(reducer: Reducer): void;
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

/** The Redux store enhancer. It sits beneath the middleware, and so sees plain actions only. */
export function createEnhancer(options: unknown): Enhancer {
  return (createStore) =>
    (reducer, ...rest) => {
      const store = createStore(withJumps(reducer), ...rest);
      const config = guarded(() => readConfig(options));
      const slices = trackLateSlices();
      const client =
        config &&
        guarded(() =>
          openClientStore(config, 'Redux', store.getState(), () => ({
            write: (past) => store.dispatch({ type: JUMP, state: slices.fill(past, store.getState()) }),
          })),
        );
      if (!client) return store;
      // The first subscriber, so a change is logged before any action that another dispatches in reply.
      store.subscribe(() =>
        guarded(() => {
          client.isTwin(store.getState());
          client.update(store.getState(), true);
        }),
      );
      return {
        ...store,
        dispatch(action, ...more) {
          const recorder = currentRecorder();
          const dispatch = (): unknown => store.dispatch(action, ...more);
          // A thunk that gets this far is for middleware that the app put beneath the enhancer.
          if (!recorder || typeof action === 'function') return dispatch();
          return recorder.causes.run(
            guarded(() => logAction(recorder, config, action, client.state, causeInReact(recorder))),
            dispatch,
          );
        },
        replaceReducer(next) {
          const before = store.getState();
          store.replaceReducer(withJumps(next));
          guarded(() => slices.note(before, store.getState()));
        },
      };
    };
}
