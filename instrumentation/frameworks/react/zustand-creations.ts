import { takeStack } from '../../observers/origin/take-stack.ts';
import { assign, onAssigned } from '../found/on-assigned.ts';

/** As much of a Zustand store as could be reached. */
export interface ZustandApi {
  subscribe(listener: (state: unknown, previous: unknown) => void): () => void;
  getState?(): unknown;
  setState?(state: unknown): void;
}

export interface Creation {
  api: ZustandApi;
  stack: string;
}

const METHOD = 'getInitialState';

/** Weakly, since no recorder may ever ask for them. */
const creations = new Set<WeakRef<ZustandApi>>();
const stacks = new WeakMap<ZustandApi, string>();
const listeners = new Set<(creation: Creation) => void>();

function created(api: ZustandApi): void {
  const stack = takeStack();
  stacks.set(api, stack);
  creations.add(new WeakRef(api));
  for (const listener of listeners) listener({ api, stack });
}

/**
 * Zustand's `create` assigns a store's methods to the hook that it returns, which is a function. A setter on
 * `Function.prototype` for the one with a rare name therefore hears of each store as it is made.
 * Gives the function that takes the setter away.
 */
export function noticeCreations(): () => void {
  if (METHOD in Function.prototype) return () => undefined;
  Reflect.defineProperty(Function.prototype, METHOD, {
    configurable: true,
    get: () => undefined,
    set(this: ZustandApi, method: unknown) {
      assign(this, METHOD, method);
      if (Object.hasOwn(this, 'getState') && Object.hasOwn(this, 'setState'))
        onAssigned(this, 'subscribe', () => created(this));
    },
  });
  return () => {
    Reflect.deleteProperty(Function.prototype, METHOD);
    creations.clear();
  };
}

/** Calls back with each store made so far, and each later one. Gives the function that ends that. */
export function onCreation(listener: (creation: Creation) => void): () => void {
  for (const made of creations) {
    const api = made.deref();
    if (api) listener({ api, stack: stacks.get(api) ?? '' });
    else creations.delete(made);
  }
  listeners.add(listener);
  return () => listeners.delete(listener);
}
