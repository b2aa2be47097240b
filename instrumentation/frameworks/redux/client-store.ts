import { currentRecorder } from '../../recorder/current.ts';
import { withHttpTrafficMonitoring } from '../../observers/http/with-http-traffic-monitoring.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { ensureRecorder } from '../../startup/unasked.ts';
import { type AttachedStore, attachStore } from '../../observers/stores/attach-store.ts';
import { causeInReact } from '../react/scheduler.ts';
import type { ReduxConfig } from './config.ts';
import { rulesOf } from './state-sanitizer.ts';

/** A store that speaks the Redux DevTools protocol, known only by the states that it reports. */
export interface ClientStore {
  readonly state: unknown;
  /** Whether the app also records this state through Stellar's own library, which then does it alone. */
  isTwin(state: unknown): boolean;
  /** Logs a state. `located` says that the code running now is what changed it. */
  update(state: unknown, located?: boolean): void;
  close(): void;
}

const own = new WeakSet<StoreSource>();
const taken = new Set<string>();

function equip(recorder: Recorder): void {
  recorder.use(withHttpTrafficMonitoring());
  causeInReact(recorder);
}

function sameSlices(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const slices = Object.entries(a);
  return (
    slices.length > 0 &&
    slices.length === Object.keys(b).length &&
    slices.every(([key, value]) => Object.is(value, b[key as never]))
  );
}

/** Stores with no name would otherwise pass for instances of one store. */
function freeName(base: string): string {
  let name = base;
  for (let n = 2; taken.has(name); n++) name = `${base} ${n}`;
  taken.add(name);
  return name;
}

export function openClientStore(
  config: ReduxConfig,
  fallbackName: string,
  initial: unknown,
  travel: () => Pick<StoreSource, 'write' | 'jump'>,
): ClientStore {
  const name = config.name || freeName(fallbackName);
  let state = initial;
  let updates = 0;
  let attached: AttachedStore | undefined;
  let storesWhenChecked = -1;

  function isTwin(candidate: unknown): boolean {
    const stores = currentRecorder()?.stores;
    if (!stores || (attached && stores.size === storesWhenChecked)) return false;
    storesWhenChecked = stores.size;
    return [...stores.values()].some(({ source }) => {
      if (own.has(source) || source.found) return false;
      try {
        const theirs = source.read();
        // Two stores that have been seen apart may still come to hold equal slices.
        return (
          (typeof theirs === 'object' && !!theirs && theirs === candidate) ||
          (!attached && sameSlices(candidate, theirs))
        );
      } catch {
        return false;
      }
    });
  }

  function attach(): AttachedStore {
    const source: StoreSource = {
      name,
      read: () => state,
      get sanitize() {
        return rulesOf(config.stateSanitizer, state, updates);
      },
      ...travel(),
    };
    own.add(source);
    return attachStore(source, (_, recorder) => equip(recorder));
  }

  function detach(): void {
    attached?.detach();
    attached = undefined;
  }

  const recorder = ensureRecorder();
  if (recorder) equip(recorder);
  if (!isTwin(initial)) attached = attach();

  return {
    get state() {
      return state;
    },
    isTwin(candidate) {
      if (isTwin(candidate)) detach();
      else attached ??= attach();
      return !attached;
    },
    update(next, located) {
      state = next;
      updates++;
      if (located) attached?.changed();
      else attached?.noticed();
    },
    close() {
      detach();
      if (!config.name) taken.delete(name);
    },
  };
}
