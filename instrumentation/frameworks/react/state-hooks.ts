import { takeStack } from '../../observers/origin/take-stack.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { type Component, type Kind, kindOf, type Slot } from './component.ts';
import type { Interceptors } from './dispatcher.ts';
import type { Dispatch, Fiber, Hook } from './fiber.ts';
import { stateSiteAt } from './state-site.ts';
import type { Step, Update } from './updates.ts';

/** A setter's caller is the app, or a helper or two away from it. */
const SETTER_FRAMES = 10;
/** A call stack is dear. Further updates of one kind of component before a render go without a line. */
const MAX_STACKS = 50;
/** A component that is never rendered again keeps no more updates than this. */
const MAX_WAITING = 1_000;

type Pair = [state: unknown, dispatch: Dispatch];
type Reducer = (state: unknown, action: unknown) => unknown;

export interface StateHooks {
  interceptors: Interceptors;
  components: WeakMap<Fiber, Component>;
  /** The slots with updates that no commit has shown yet. */
  waiting: Set<Slot>;
  /** To be cleared at each commit. */
  stacksTaken: Map<Kind, number>;
}

/** The action by which time travel sets a reducer's state. The app's reducer never gets it. */
class Past {
  readonly state: unknown;

  constructor(state: unknown) {
    this.state = state;
  }
}

const isMounting = ({ alternate }: Fiber): boolean => !alternate?.memoizedState;

/**
 * Gives components setters that note each call's cause and line, and hand it on to React. A setter is replaced
 * as its hook mounts and in React's own record of it, so it is as stable as React's. No updater or reducer is run
 * more often than React runs it.
 */
export function followStateHooks(recorder: Recorder, onRewrite: (slot: Slot, update: Update) => void): StateHooks {
  const kinds = new WeakMap<object, Kind>();
  const components = new WeakMap<Fiber, Component>();
  const slotOfSetter = new WeakMap<Dispatch, Slot>();
  const waiting = new Set<Slot>();
  const stacksTaken = new Map<Kind, number>();
  let order = 0;
  let stopped = false;
  let travelled = false;
  recorder.onStop(() => (stopped = true));

  /** Notes a call, and gives what React is to get in place of its argument. */
  function noteCall(slot: Slot, given: unknown): unknown {
    const update: Update = { order: order++, thread: recorder.causes.now(), steps: [] };
    const isValue = !slot.isReducer && typeof given !== 'function';
    if (isValue && !slot.updates.length && Object.is(given, slot.state)) {
      onRewrite(slot, update);
      return given;
    }
    const taken = stacksTaken.get(slot.component.kind) ?? 0;
    stacksTaken.set(slot.component.kind, taken + 1);
    if (taken < MAX_STACKS) update.stack = takeStack(SETTER_FRAMES);
    if (slot.updates.push(update) > MAX_WAITING) slot.updates.shift();
    waiting.add(slot);
    if (slot.isReducer) update.action = { given };
    if (isValue) update.steps.push({ to: given });
    if (isValue || slot.isReducer) return given;
    return (state: unknown) => {
      const to = (given as (state: unknown) => unknown)(state);
      update.steps.push({ from: { state }, to });
      return to;
    };
  }

  function setterFor(slot: Slot, dispatch: Dispatch): Dispatch {
    return (given, ...rest) => {
      const ignored = stopped || slot.site.names === null || slot.component.phase === 'unmounted';
      return dispatch(ignored ? given : (guarded(() => noteCall(slot, given)) ?? given), ...rest);
    };
  }

  /** Makes a slot of the hook that has just mounted, unless it is known to be a library's. */
  function adopt(fiber: Fiber, name: 'useState' | 'useReducer', pair: Pair): void {
    let hook = fiber.memoizedState as Hook | null;
    let position = 0;
    for (; hook?.next; hook = hook.next) position++;
    const [state, dispatch] = pair;
    const queue = hook?.queue;
    // Another renderer's hook, as in `renderToString` within a component.
    if (queue?.dispatch !== dispatch) return;

    const kind = kinds.get(fiber.type as object) ?? kindOf(fiber);
    kinds.set(fiber.type as object, kind);
    const site = kind.sites.get(position) ?? stateSiteAt(takeStack(), name);
    kind.sites.set(position, site);
    if (site.names === null) return;

    const component = components.get(fiber) ?? { fiber, kind, slots: new Map<number, Slot>(), phase: 'rendering' };
    components.set(fiber, component);
    const isReducer = name === 'useReducer';
    const restore = (past: unknown): void => {
      travelled ||= isReducer;
      dispatch(isReducer ? new Past(past) : () => past);
    };
    const slot: Slot = { component, site, queue, state, isReducer, restore, updates: [] };
    component.slots.set(position, slot);
    pair[1] = queue.dispatch = setterFor(slot, dispatch);
    slotOfSetter.set(pair[1], slot);
  }

  function adoptIfNew(fiber: Fiber, name: 'useState' | 'useReducer', pair: Pair): Pair {
    if (isMounting(fiber) && !slotOfSetter.has(pair[1])) guarded(() => adopt(fiber, name, pair));
    return pair;
  }

  const interceptors: Interceptors = {
    useState: (fiber, hook, initial) => adoptIfNew(fiber, 'useState', hook(initial, undefined, undefined) as Pair),
    useReducer(fiber, hook, reducer, initial, init) {
      if (!waiting.size && !travelled) return adoptIfNew(fiber, 'useReducer', hook(reducer, initial, init) as Pair);
      const runs: { action: unknown; step: Step }[] = [];
      const watched: Reducer = (state, action) => {
        if (action instanceof Past) return action.state;
        const to = (reducer as Reducer)(state, action);
        runs.push({ action, step: { from: { state }, to } });
        return to;
      };
      const pair = hook(watched, initial, init) as Pair;
      for (const update of slotOfSetter.get(pair[1])?.updates ?? [])
        for (const { action, step } of runs) if (Object.is(action, update.action?.given)) update.steps.push(step);
      return adoptIfNew(fiber, 'useReducer', pair);
    },
  };

  return { interceptors, components, waiting, stacksTaken };
}
