import { withHttpTrafficMonitoring } from '../../observers/http/with-http-traffic-monitoring.ts';
import { takeStack } from '../../observers/origin/take-stack.ts';
import { type AttachedStore, attachStore } from '../../observers/stores/attach-store.ts';
import { currentRecorder } from '../../recorder/current.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';
import { ensureRecorder } from '../../startup/unasked.ts';
import { trackHotUpdates } from '../found/hot-updates.ts';
import { rulesOf, type StateSanitizer } from './state-sanitizer.ts';

/** A store that speaks the Redux DevTools protocol, known only by the states that it reports. */
export interface ClientStore {
  readonly state: unknown;
  /** Whether the app also records this state through Stellar's own library, which then does it alone. */
  isTwin(state: unknown): boolean;
  /** Logs a state. `located` says that the code running now is what changed it. */
  update(state: unknown, located?: boolean): void;
  close(): void;
}

export interface ClientOptions {
  name: string | undefined;
  fallbackName: string;
  sanitizer: StateSanitizer | undefined;
  initial: unknown;
  /** It reports a copy of the store's state object. */
  reportsCopy?: boolean;
  travel(): Pick<StoreSource, 'write' | 'jump'>;
}

const clientSources = new WeakSet<StoreSource>();
const takenNames = new Set<string>();
const replacedBy = /* @__PURE__ */ trackHotUpdates<{ close?(): void }>();

function equip(recorder: Recorder | undefined): void {
  recorder?.use(withHttpTrafficMonitoring());
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Equal numbers and texts may be chance, unless the client is known to report a copy. */
function sameSlices(a: unknown, b: unknown, isCopy?: boolean): boolean {
  if (!isObject(a) || !isObject(b)) return false;
  const slices = Object.entries(a);
  if (!isCopy && !slices.some(([, value]) => isObject(value))) return false;
  const sameCount = slices.length > 0 && slices.length === Object.keys(b).length;
  return sameCount && slices.every(([key, value]) => Object.is(value, b[key as never]));
}

/** Whether the app has declared a store whose state passes a test. */
function isDeclared(recorder: Recorder, test: (state: unknown) => boolean): boolean {
  return [...recorder.stores.values()].some(({ source }) => {
    try {
      return !clientSources.has(source) && !source.found && test(source.read());
    } catch {
      return false;
    }
  });
}

/** Stores with no name would otherwise pass for instances of one store. */
function takeName(base: string): string {
  let name = base;
  for (let n = 2; takenNames.has(name); n++) name = `${base} ${n}`;
  takenNames.add(name);
  return name;
}

export function openClientStore(options: ClientOptions): ClientStore {
  const { name: given, fallbackName, sanitizer, initial, reportsCopy, travel } = options;
  const handle: { close?(): void } = {};
  // First, so that a store with no name gets that of the one it replaces.
  replacedBy(handle, takeStack(), given)?.close?.();
  const name = given || takeName(fallbackName);
  let holdsName = !given;
  let state = initial;
  let updates = 0;
  let attached: AttachedStore | undefined;
  let storesWhenChecked = -1;

  function isTwin(candidate: unknown): boolean {
    const recorder = currentRecorder();
    if (!recorder || (attached && recorder.stores.size === storesWhenChecked)) return false;
    storesWhenChecked = recorder.stores.size;
    // Two stores that have been seen apart may still come to hold equal slices.
    const seenApart = !!attached;
    return isDeclared(
      recorder,
      (theirs) =>
        (isObject(theirs) && theirs === candidate) || (!seenApart && sameSlices(candidate, theirs, reportsCopy)),
    );
  }

  function attach(): AttachedStore {
    const source: StoreSource = {
      name,
      read: () => state,
      get sanitize() {
        return rulesOf(sanitizer, state, updates);
      },
      ...travel(),
    };
    clientSources.add(source);
    return attachStore(source, (_, recorder) => equip(recorder));
  }

  function detach(): void {
    attached?.detach();
    attached = undefined;
  }

  function close(): void {
    detach();
    if (holdsName) takenNames.delete(name);
    holdsName = false;
    handle.close = undefined;
  }

  handle.close = close;
  equip(ensureRecorder());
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
    close,
  };
}
