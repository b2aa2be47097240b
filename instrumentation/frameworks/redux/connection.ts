import { currentRecorder } from '../../recorder/current.ts';
import type { StoreSource } from '../../recorder/recorder.ts';
import { ensureRecorder } from '../../startup/unasked.ts';
import { isLifted, logAction } from './actions.ts';
import { type ClientStore, openClientStore } from './client-store.ts';
import { type ReduxConfig, warnOnce } from './config.ts';
import { currentOf, followOwnHistory, isLiftedState, type OwnHistory } from './jump-by-action.ts';
import { jumpByState } from './jump-by-state.ts';
import { trackLateSlices } from './late-slices.ts';
import { type StateSanitizer, stateSanitizerOf } from './state-sanitizer.ts';

type Listener = (message: object) => void;

export interface Connection {
  init(state?: unknown): void;
  send(action: unknown, state: unknown): void;
  subscribe(listener: Listener): () => void;
  unsubscribe(): void;
  error(message: unknown): void;
}

/** The key of the one store of a connection whose state is not split into several. */
const WHOLE = '';

/** What `connect` gives a client. No method uses `this`, since clients call some of them unbound. */
export function createConnection(config: ReduxConfig): Connection {
  const listeners = new Set<Listener>();
  const stores = new Map<string, ClientStore>();
  const slices = trackLateSlices();
  const sanitizer = stateSanitizerOf(config);
  let history: OwnHistory | undefined;
  let initialised = false;

  const deliver = (message: object): void => [...listeners].forEach((listener) => listener(message));

  function travel(): Pick<StoreSource, 'write' | 'jump'> {
    if (history) return { jump: history.jump };
    return {
      write(past) {
        if (!listeners.size)
          throw new Error('The store does not listen for jumps. It must call subscribe on its connection.');
        const state = slices.fill(past, stores.get(WHOLE)?.state);
        jumpByState(deliver, state);
        stores.get(WHOLE)?.update(state);
      },
    };
  }

  /** ngrx-toolkit never calls `init` or `subscribe`, and sends all of an app's Signal Stores as one object. */
  function partsOf(state: unknown): Map<string, unknown> {
    const mayBeToolkit =
      !initialised && !listeners.size && (config.name === 'NgRx SignalStore' || !!Reflect.get(window, 'ng'));
    const parts = mayBeToolkit ? Object.entries(Object(state) as object) : [];
    const isToolkit = mayBeToolkit && parts.every(([, part]) => typeof part === 'object' && !Array.isArray(part));
    return new Map(isToolkit ? parts : [[WHOLE, state]]);
  }

  /** The app's sanitizer expects all the parts together. */
  function sanitizerOfPart(key: string): StateSanitizer | undefined {
    const others = (): object => Object.fromEntries([...stores].map(([name, store]) => [name, store.state]));
    return sanitizer && ((part, index) => (sanitizer({ ...others(), [key]: part }, index) as never)[key]);
  }

  function open(key: string, initial: unknown): ClientStore {
    return key === WHOLE
      ? openClientStore({ name: config.name, fallbackName: 'Store', sanitizer, initial, travel })
      : openClientStore({
          name: key,
          fallbackName: key,
          sanitizer: sanitizerOfPart(key),
          initial,
          reportsCopy: true,
          travel: () => ({}),
        });
  }

  function close(keep?: Map<string, unknown>): void {
    for (const [key, store] of stores) {
      if (keep?.has(key)) continue;
      store.close();
      stores.delete(key);
    }
  }

  function report(state: unknown, action?: { given: unknown }): void {
    const recorder = stores.size ? currentRecorder() : ensureRecorder();
    if (!recorder) return;
    const parts = partsOf(state);
    close(parts);
    const recorded = [...parts].filter(([key, part]) => stores.get(key)?.isTwin(part) === false);
    for (const [key, part] of parts) if (!stores.has(key)) stores.set(key, open(key, part));
    const concernsUs = recorded.some(([key, part]) => key === WHOLE || stores.get(key)?.state !== part);
    const before = recorder.causes.current();
    const cause = (action && concernsUs && logAction(recorder, config, action.given, state)) || before;
    // A report from an effect comes after the code that made the change has returned.
    const located = parts.has(WHOLE) && !before?.inferred;
    recorder.causes.run(cause, () => parts.forEach((part, key) => stores.get(key)?.update(part, located)));
  }

  function send(action: unknown, state: unknown): void {
    const lifted = action == null && isLiftedState(state) ? state : isLifted(action) ? action : undefined;
    if (lifted && !stores.size) history ??= followOwnHistory(deliver);
    if (action != null) report(state, { given: action });
    else if (isLiftedState(state)) report(currentOf(state));
    else warnOnce('message', 'Ignoring a Redux DevTools message that has neither an action nor a lifted state.');
    if (lifted) history?.note(currentRecorder()?.log.seq ?? 0, lifted);
  }

  return {
    init(state) {
      initialised = true;
      slices.note(stores.get(WHOLE)?.state, state);
      if (state !== undefined) report(state);
    },
    send,
    subscribe(listener) {
      if (typeof listener === 'function') listeners.add(listener);
      return () => {
        if (listeners.delete(listener) && !listeners.size) close();
      };
    },
    unsubscribe() {
      listeners.clear();
      close();
    },
    error(message) {
      const recorder = currentRecorder();
      recorder?.trigger('error', String(message), { cause: recorder.causes.current() });
    },
  };
}
