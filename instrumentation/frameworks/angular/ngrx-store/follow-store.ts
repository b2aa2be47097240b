/** Classic NgRx. Each action is a link between whoever dispatched it and all that its reducers and effects do. */
import type { Cause } from '../../../../core/log/events.ts';
import { apartFromCaller, onBehalfOf } from '../../../observers/origin/take-stack.ts';
import { attachFound } from '../../../observers/stores/attach-found.ts';
import type { AttachedStore } from '../../../observers/stores/attached-store.ts';
import { discoveryOf } from '../../../recorder/discovery.ts';
import { untracked } from '../../../recorder/framework.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { guarded } from '../../../recorder/unseen.ts';
import { lacks } from '../../found/lacks.ts';
import { nodeOf } from '../internals/graph.ts';
import { claims, placeIn } from '../recorded/places.ts';
import { trackDispatches } from './dispatches.ts';

interface Action {
  type: string;
}

/** What NgRx passes on after each action. Its devtools wrap both the state and the action in their own. */
interface Step {
  state: { computedStates?: { state: unknown }[]; currentStateIndex?: number };
  action: Action & { action?: Action };
}

interface Reducing {
  /** Gets each {@link Step}, and tells first the state's subscribers and then the effects. */
  subscription: object | undefined;
  present: unknown;
  unwrap(step: Step): { state: unknown; action: Action | undefined };
  /** What `select` pipes from. Its `state` is the signal behind `selectSignal`. */
  source: { state?: unknown } | undefined;
}

interface State {
  stateSubscription?: object;
  state?: unknown;
  getValue?(): unknown;
}

interface StoreDevtools {
  liftedStateSubscription?: object;
  state?: { state?: () => unknown };
}

interface DevtoolsExtension {
  devtoolsExtension?: unknown;
  config?: { stateSanitizer?: unknown; actionSanitizer?: unknown };
}

const BOOKKEEPING = /^@ngrx\/(store|effects|store-devtools)\//;

/** Gives what to do with each of NgRx's services, by the name of its class. */
export function followNgrxStore(recorder: Recorder): Record<string, (service: never) => void> {
  const { causes } = recorder;
  const dispatches = trackDispatches(causes);
  /** The app's devtools report the store, or would apply rules of their own to it. */
  let leftToDevtools = false;
  /** What the devtools' report of the action being reduced has logged. */
  let reported: Cause | undefined;
  let reportedInstance: string | undefined;

  function asDispatched<T>(action: Action | undefined, work: () => T): T {
    const dispatch = dispatches.waiting(action);
    return dispatch ? causes.within(dispatch.thread, () => onBehalfOf(dispatch.stack, work)) : onBehalfOf('', work);
  }

  function logAction({ type, ...payload }: Action): Cause {
    return recorder.trigger('action', String(type), {
      payload: Object.keys(payload).length ? payload : undefined,
      cause: causes.current(),
      routine: BOOKKEEPING.test(type),
    });
  }

  function follow({ subscription, present, unwrap, source }: Reducing): void {
    if (!subscription) return lacks('NgRx Store', 'stream of states', 'Its actions are not links in chains of causes');
    let shown = present;
    let found: AttachedStore | undefined;
    const find = (): AttachedStore | undefined =>
      (found ??= leftToDevtools ? undefined : attachFound(recorder, { name: 'Store', read: () => shown }));

    function record(state: unknown, action: Action | undefined): Cause | undefined {
      if (!discoveryOf(recorder) || !find() || !recorder.stores.has(found?.instance ?? '')) return undefined;
      const cause = action && logAction(action);
      shown = state;
      causes.run(cause ?? causes.current(), () => found?.changed());
      return cause;
    }

    causes.wrap<[Step]>(subscription, 'next', (call, [step]) => {
      const { state, action } = unwrap(step);
      const dispatch = dispatches.waiting(action);
      const cause = guarded(() => asDispatched(action, () => reported ?? untracked(() => record(state, action))));
      reported = undefined;
      dispatches.reduced(action);
      const goOn = (): unknown => apartFromCaller(() => (cause ? causes.run(cause, call) : call()));
      return dispatch ? causes.within(dispatch.thread, goOn) : goOn();
    });
    find();
    for (const reader of [source, nodeOf(source?.state)])
      if (reader) claims().set(reader, { place: () => placeIn(found?.instance ?? reportedInstance, []) });
  }

  function followReports(extension: DevtoolsExtension): void {
    const { devtoolsExtension, config } = extension;
    leftToDevtools = !!(devtoolsExtension ?? config?.stateSanitizer ?? config?.actionSanitizer);
    causes.wrap<[Step['action']]>(extension, 'notify', (call, [lifted]) => {
      const stopListening = recorder.onEvent((event) => {
        if (event.type === 'trigger' && event.kind === 'action') reported = { seq: event.seq };
        if (event.type === 'state' || (event.type === 'store' && !event.found)) reportedInstance = event.instance;
      });
      try {
        return asDispatched(lifted.action, call);
      } finally {
        stopListening();
      }
    });
  }

  // The app may have classes of the same names, so each is known by a member too.
  return {
    ActionsSubject: dispatches.followSubject,
    Actions: (actions: object) => 'lift' in actions && dispatches.followEffects(actions),
    DevtoolsExtension: (extension: DevtoolsExtension) => 'liftedActions$' in extension && followReports(extension),
    State(state: State) {
      if (!state.getValue || !('INIT' in state.constructor)) return;
      follow({
        subscription: state.stateSubscription,
        present: state.getValue(),
        source: state,
        unwrap: (s) => s,
      });
    },
    StoreDevtools(devtools: StoreDevtools) {
      if (!('liftedState' in devtools)) return;
      follow({
        subscription: devtools.liftedStateSubscription,
        present: leftToDevtools ? undefined : devtools.state?.state?.(),
        source: devtools.state,
        unwrap: ({ state: { computedStates, currentStateIndex = 0 }, action }) => ({
          state: computedStates?.[currentStateIndex]?.state,
          action: action.type === 'PERFORM_ACTION' ? action.action : undefined,
        }),
      });
    },
  };
}
