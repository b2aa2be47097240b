import { useEffect, useLayoutEffect, useRef } from 'react';
import { type AttachedStore, attachStore, type StoreOptions } from '../../observers/stores/attach-store.ts';
import { beneathZone } from '../../recorder/unseen.ts';
import { DECLARATION } from './declared-state.ts';

export interface StellarStateOptions<State> extends StoreOptions<State> {
  /** Replaces the value. With it, the panel can time travel. */
  setState?(state: State): void;
}

interface Watched<State> {
  [DECLARATION]: true;
  name: string;
  value: State;
  options?: StellarStateOptions<State>;
  mounted: boolean;
  store?: AttachedStore;
}

// A layout effect runs in the task that rendered, which is where the cause is still known.
const useCommit = typeof document === 'undefined' ? useEffect : useLayoutEffect;

function attach<State>(watched: Watched<State>): AttachedStore {
  const { setState, ...options } = watched.options ?? {};
  const write = (state: unknown): void => watched.options?.setState?.((watched.value = state as State));
  return attachStore({ ...options, name: watched.name, read: () => watched.value, write: setState && write });
}

/**
 * Records a value from React state or Context as a store, for as long as the component is mounted.
 * It does nothing until `startStellar` has run.
 *
 * @example
 * const [cart, setCart] = useState({ items: [] });
 * useStellarState('Cart', cart, { description: 'What the customer will buy', setState: setCart });
 */
export function useStellarState<State>(
  name: string,
  value: State,
  options?: StellarStateOptions<NoInfer<State>>,
): void {
  const ref = useRef<Watched<State>>(undefined);

  useCommit(() => {
    if (ref.current?.name !== name) ref.current = { [DECLARATION]: true, name, value, options, mounted: true };
    const watched = Object.assign(ref.current, { value, options });
    watched.store ??= attach(watched);
    watched.store.noticed();
  });

  useEffect(() => {
    const watched = ref.current as Watched<State>;
    watched.mounted = true;
    watched.store ??= attach(watched);
    return () => {
      watched.mounted = false;
      // StrictMode unmounts and mounts again at once, and that is still one instance.
      beneathZone(
        globalThis,
        'queueMicrotask',
      )(() => {
        if (watched.mounted) return;
        watched.store?.detach();
        watched.store = undefined;
      });
    };
  }, [name]);
}
