import { takeStack } from '../../observers/origin/take-stack.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { isPlainObject } from '../../values/capture/plain-object.ts';
import { declaredStates } from '../found/declared.ts';
import { trackHotUpdates } from '../found/hot-updates.ts';
import { attachLate, type LateStore } from '../found/late-store.ts';
import { methodOnStack } from '../found/method-on-stack.ts';
import type { Interceptors } from './dispatcher.ts';
import { type Fiber, hooksOf, memoInputs } from './fiber.ts';
import { onCreation, type ZustandApi } from './zustand-creations.ts';
import { nameAtCreation, nameAtUse } from './zustand-names.ts';

/** Zustand's stores have no end, and an app may make one for each row. Beyond this many, the oldest of those ends. */
const MAX_STORES = 200;

/** The text of a vanilla store's `subscribe`, which is all that `useStore` shows React of it. */
const SUBSCRIBE = /^(?:function subscribe)?\(listener\w*\)[\s=>]*\{\s*listeners\w*\.add\(listener\w*\);\s*return/;

export interface FoundZustand {
  state: unknown;
  store: LateStore;
}

export interface ZustandFinder {
  interceptors: Interceptors;
  /** By the store's `subscribe`. */
  found: WeakMap<object, FoundZustand>;
}

const isFunction = (value: unknown): value is (...args: never[]) => unknown => typeof value === 'function';

function withoutActions(state: unknown): unknown {
  return isPlainObject(state)
    ? Object.fromEntries(Object.entries(state).filter(([, part]) => !isFunction(part)))
    : state;
}

/**
 * The `devtools` middleware reports a state by itself, or beside those of other stores. Under `persist` it first
 * reports one that is not quite the store's, but has the same actions.
 */
function holdsState(declared: object, states: unknown[]): boolean {
  const [state] = states;
  const actions = isPlainObject(state) ? Object.entries(state).filter(([, part]) => isFunction(part)) : [];
  const hasActions = (held: unknown): boolean =>
    actions.length > 0 && isPlainObject(held) && actions.every(([key, action]) => held[key] === action);
  const isIt = (held: unknown): boolean => typeof held === 'object' && (states.includes(held) || hasActions(held));
  return isIt(declared) || (isPlainObject(declared) && Object.values(declared).some(isIt));
}

/** What the hook before `useSyncExternalStore` depends on leads to the store, or in Zustand 4 to its `getState`. */
function apiBeside(fiber: Fiber, subscribe: ZustandApi['subscribe']): ZustandApi {
  const [input] = memoInputs(hooksOf(fiber).at(-3));
  if ((Object(input) as Partial<ZustandApi>).subscribe === subscribe) return input as ZustandApi;
  return { subscribe, getState: isFunction(input) && input.name.startsWith('getState') ? input : undefined };
}

/** Records the app's Zustand stores: those of `create` as they are made, vanilla ones when a component reads them. */
export function findZustand(recorder: Recorder): ZustandFinder {
  const found = new WeakMap<object, FoundZustand>();
  const seen = new WeakSet<object>();
  const replacedBy = trackHotUpdates<() => void>();
  const endsByName = new Map<string, Set<() => void>>();
  recorder.onStop(() => endsByName.forEach((ends) => ends.forEach((end) => end())));

  function makeRoom(name: string, stack: string, end: () => void): void {
    replacedBy(end, stack, name)?.();
    const ends = endsByName.get(name) ?? new Set();
    endsByName.set(name, ends.add(end));
    const [oldest] = ends;
    if (!oldest || ends.size <= MAX_STORES) return;
    ends.delete(oldest);
    oldest();
  }

  function follow(api: ZustandApi, stack: string, nameOf: (stack: string) => Promise<string | undefined>): void {
    seen.add(api.subscribe);
    let entry: FoundZustand | undefined;
    let previous: unknown;

    function end(): void {
      unsubscribe();
      entry?.store.end();
    }

    function open(initial: unknown): FoundZustand {
      const name = nameOf(stack).then((named) => {
        if (named) makeRoom(named, stack, end);
        else unsubscribe();
        return named;
      });
      const store = attachLate(recorder, withoutActions(initial), {
        name,
        identity: api,
        write: api.setState && ((state) => api.setState?.(state)),
        isDeclared: () => declaredStates(recorder).some((state) => holdsState(state, [opened.state, previous])),
      });
      const opened = { state: initial, store };
      found.set(api.subscribe, opened);
      return opened;
    }

    function changed(state: unknown, before: unknown): void {
      // Another library's store, whose listeners are told nothing.
      if (state === undefined && !entry) return unsubscribe();
      entry ??= open(before);
      previous = before;
      entry.state = api.getState ? api.getState() : state;
      const here = takeStack();
      const by = methodOnStack(
        here,
        (name) => isPlainObject(state) && Object.hasOwn(state, name) && isFunction(state[name]),
      );
      entry.store.report(withoutActions(entry.state), { thread: recorder.causes.now(), stack: here, by });
    }

    const unsubscribe = api.subscribe((state, before) => guarded(() => changed(state, before)));
    if (api.getState) entry = open(api.getState());
  }

  recorder.onStop(onCreation(({ api, stack }) => guarded(() => follow(api, stack, nameAtCreation))));

  function consider(fiber: Fiber, subscribe: ZustandApi['subscribe']): void {
    if (!SUBSCRIBE.test(Function.prototype.toString.call(subscribe))) return void seen.add(subscribe);
    follow(apiBeside(fiber, subscribe), takeStack(), nameAtUse);
  }

  const interceptors: Interceptors = {
    useSyncExternalStore(fiber, hook, subscribe, getSnapshot, getServerSnapshot) {
      const snapshot = hook(subscribe, getSnapshot, getServerSnapshot);
      if (isFunction(subscribe) && subscribe.name.startsWith('subscribe') && !seen.has(subscribe))
        guarded(() => consider(fiber, subscribe as ZustandApi['subscribe']));
      return snapshot;
    },
  };

  return { interceptors, found };
}
