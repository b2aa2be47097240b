import { currentRecorder } from '../../recorder/current.ts';
import type { StoreSource } from '../../recorder/recorder.ts';
import { ensureRecorder } from '../../startup/unasked.ts';
import { causeInReact } from '../react/scheduler.ts';
import { isLifted, logAction } from './actions.ts';
import { type ClientStore, openClientStore } from './client-store.ts';
import { type ReduxConfig, warnOnce } from './config.ts';
import { currentOf, followOwnHistory, isLiftedState, type OwnHistory } from './jump-by-action.ts';
import { jumpByState } from './jump-by-state.ts';
import { trackLateSlices } from './late-slices.ts';

type Listener = (message: object) => void;

export interface Connection {
  init(state?: unknown): void;
  send(action: unknown, state: unknown): void;
  subscribe(listener: Listener): () => void;
  unsubscribe(): void;
  error(message: unknown): void;
}

const WHOLE = '';

/** What `connect` gives a client. No method uses `this`, since clients call some of them unbound. */
export function createConnection(config: ReduxConfig): Connection {
  const listeners = new Set<Listener>();
  const stores = new Map<string, ClientStore>();
  const slices = trackLateSlices();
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

  /** ngrx-toolkit never calls `init`, and sends all of an app's Signal Stores as one object. */
  function partsOf(state: unknown): Map<string, unknown> {
    const parts = Object.entries(Object(state) as object);
    const toolkit = !initialised && !listeners.size && (config.name === 'NgRx SignalStore' || 'ng' in window);
    return new Map(
      toolkit && parts.every(([, part]) => typeof part === 'object' && !Array.isArray(part)) ? parts : [[WHOLE, state]],
    );
  }

  function open(key: string, state: unknown): ClientStore {
    if (key === WHOLE) return openClientStore(config, 'Store', state, travel);
    const { stateSanitizer } = config;
    const ofPart =
      stateSanitizer &&
      ((part: unknown, index: number): unknown =>
        (stateSanitizer({ ...whole(), [key]: part }, index) as Record<string, unknown>)[key]);
    return openClientStore({ name: key, stateSanitizer: ofPart }, key, state, () => ({}));
  }

  const whole = (): object => Object.fromEntries([...stores].map(([key, store]) => [key, store.state]));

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
    const known = [...parts].filter(([key, part]) => stores.get(key)?.isTwin(part) === false);
    for (const [key, part] of parts) if (!stores.has(key)) stores.set(key, open(key, part));
    const changing = known.some(([key, part]) => key === WHOLE || stores.get(key)?.state !== part);
    const before = causeInReact(recorder);
    const cause = action && changing ? logAction(recorder, config, action.given, state, before) : before;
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
