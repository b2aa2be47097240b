import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { beneathZone } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { asRequestAction, type RequestAction } from './rtk-query.ts';

/** More invalidations than this that wait together are not told apart. */
const MAX_ASKERS = 20;

interface Api {
  inFlight: Set<unknown>;
  /** The mutations and `invalidateTags` calls whose refetches may still be held back. */
  askers: (Thread | undefined)[];
  /** Set from an action that may let them go until the code that dispatched it has returned. */
  release?: { by: Thread | undefined; askers: Api['askers'] };
}

/**
 * RTK Query holds back the refetches that a mutation asks for until no request is in flight. They then start in the
 * thread of whichever request ends last, and this gives them back to the mutation.
 */
export interface Invalidations {
  /** Call this before an action is logged, and its result when the action is over. */
  before(recorder: Recorder, action: unknown): (() => void) | undefined;
  /** Call this in the action's own thread. `dispatcher` is the thread that dispatched it. */
  after(recorder: Recorder, action: unknown, dispatcher: Thread | undefined): void;
}

const soon = (work: () => void): void => beneathZone(globalThis, 'queueMicrotask')(work);

/** The name of the API, if this is an action of one with that ending. */
function apiOf(action: unknown, ending: string): string | undefined {
  const { type } = Object(action) as { type?: unknown };
  return typeof type === 'string' && type.endsWith(ending) ? type.slice(0, -ending.length) : undefined;
}

function isRefetch({ kind, step, arg }: RequestAction): boolean {
  const forced = arg.forceRefetch === true && arg.subscribe === false;
  return kind === 'Query' && step === 'pending' && (arg.startReason ? arg.startReason === 'invalidation' : forced);
}

/** The tags of a mutation are not in its actions, so among several askers the first is only likely. */
function likeliest(askers: Api['askers']): Thread | undefined {
  const [first] = askers;
  return askers.every((asker) => asker?.root === first?.root) ? askers.at(-1) : first && { ...first, inferred: true };
}

/** A thunk starts its work after its `pending` action has returned, and then at once races it against an abort. */
function onceThunkHasStarted(callback: () => void): void {
  const steps = [callback];
  const finish = (): void => steps.splice(0).forEach((step) => step());
  wrapper((unwrap) => steps.push(unwrap))(Promise, 'race', (call) => {
    finish();
    return call();
  });
  soon(finish);
}

export function followInvalidations(): Invalidations {
  const apis = new Map<string, Api>();

  function named(name: string): Api {
    const api = apis.get(name) ?? { inFlight: new Set(), askers: [] };
    apis.set(name, api);
    return api;
  }

  return {
    before({ causes }, action) {
      const request = asRequestAction(action);
      const name = request && isRefetch(request) ? request.api : apiOf(action, '/queries/removeQueryResult');
      const release = apis.get(name ?? '')?.release;
      if (!release || release.by?.origin !== causes.now()?.origin) return undefined;
      const leave = causes.enter?.(likeliest(release.askers));
      if (!request || !leave) return leave;
      onceThunkHasStarted(leave);
      return undefined;
    },
    after({ causes }, action, dispatcher) {
      const request = asRequestAction(action);
      const name = request?.api ?? apiOf(action, '/invalidateTags');
      if (!name || request?.skipped) return;
      const api = named(name);
      if (request?.step === 'pending') return void api.inFlight.add(request.requestId);
      api.inFlight.delete(request?.requestId);
      if (request?.kind !== 'Query' && api.askers.length < MAX_ASKERS) api.askers.push(causes.now());
      if (!api.askers.length) return;
      const release = (api.release = { by: dispatcher, askers: api.askers });
      if (!api.inFlight.size) api.askers = [];
      soon(() => {
        if (api.release === release) api.release = undefined;
      });
    },
  };
}
