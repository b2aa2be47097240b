import { attachStore, type StoreOptions } from './attach-store.ts';

export interface ConnectableStore<State> {
  getState(): State;
  /** Gives the function, or the RxJS subscription, that ends the listening. */
  subscribe(listener: () => void): (() => void) | { unsubscribe(): void } | undefined | void; // eslint-disable-line @typescript-eslint/no-invalid-void-type
  /** Replaces the state. With it, the panel can time travel. */
  setState?(state: NoInfer<State>): void;
}

export interface ConnectOptions<State> extends StoreOptions<State> {
  /**
   * Whether a notification that leaves the state's reference as it was can mean a change, which
   * takes a look at the whole state to find. Default: yes, unless the store has a `dispatch`.
   */
  mutable?: boolean;
}

/**
 * Records any store, before or after `startStellar`. Gives the function that disconnects it.
 *
 * @example
 * const disconnect = connectStore('Cart', cartStore, { description: 'What the customer will buy' });
 */
export function connectStore<State>(
  name: string,
  store: ConnectableStore<State>,
  options: ConnectOptions<NoInfer<State>> = {},
): () => void {
  if (typeof store?.getState !== 'function' || typeof store.subscribe !== 'function') {
    console.warn(
      `[Stellar] connectStore("${name}") needs an object with getState and subscribe functions. It is not recorded.`,
    );
    return () => undefined;
  }
  const mutable = options.mutable ?? !('dispatch' in store);
  let last: unknown;
  const attached = attachStore({
    ...options,
    name,
    identity: store,
    read: () => (last = store.getState()),
    write: store.setState && ((state) => store.setState?.(state as State)),
  });
  const subscription = store.subscribe(() => {
    let unmoved = false;
    try {
      unmoved = mutable && last === store.getState();
    } catch {
      // The recorder reads it again, and logs that it is unreadable.
    }
    attached.changed(unmoved);
  });
  let connected = true;
  return () => {
    if (!connected) return;
    connected = false;
    if (typeof subscription === 'function') subscription();
    else subscription?.unsubscribe();
    attached.detach();
  };
}
