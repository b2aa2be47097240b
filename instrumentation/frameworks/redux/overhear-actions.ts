import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import type { Store } from './enhancer.ts';

type Observable = { subscribe(observer: { next(): void }): { unsubscribe(): void } };

/** Redux's observable hears each action at once, where RTK's batching holds back what `subscribe` hears. */
function subscribeBeneathEnhancers(store: Store, listener: () => void): () => void {
  const key = (Symbol as { observable?: symbol }).observable ?? '@@observable';
  const observable = (store as unknown as Record<PropertyKey, (() => Observable) | undefined>)[key];
  if (typeof observable !== 'function') return store.subscribe(listener) as () => void;
  const subscription = observable.call(store).subscribe({ next: listener });
  return () => subscription.unsubscribe();
}

function isReducing(store: Store): boolean {
  try {
    store.getState();
    return false;
  } catch {
    return true;
  }
}

/**
 * Hears the actions of a store that was made with no place for a monitor, those of thunks and middleware too.
 * The last thing that Redux does before it runs the reducer is to ask for the action's prototype, so the action is
 * the last object with a `type` that was asked about outside a reducer. Gives the function that ends this.
 */
export function overhearActions(store: Store, onReduced: (action: object | undefined) => void): () => void {
  const undo: (() => void)[] = [];
  let reported = store.getState();
  let candidate: object | undefined;
  /** Nothing that is asked about counts while a reducer runs, or while we report. */
  let deaf = false;
  let reportedEarly = false;

  function report(): void {
    const action = candidate;
    candidate = undefined;
    reported = store.getState();
    deaf = true;
    guarded(() => onReduced(action));
    deaf = false;
  }

  function consider(object: object): void {
    if (object === candidate) return;
    if (isReducing(store)) {
      deaf = true;
      // A reducer that throws tells no subscriber, and its action is not that of the next change.
      return beneathZone(
        globalThis,
        'queueMicrotask',
      )(() => {
        candidate = undefined;
        deaf = false;
      });
    }
    // A subscriber ahead of ours is answering the action before.
    if (store.getState() !== reported) {
      report();
      reportedEarly = true;
    }
    candidate = object;
  }

  undo.push(
    subscribeBeneathEnhancers(store, () => {
      const isNews = store.getState() !== reported || (candidate && !reportedEarly);
      if (isNews) report();
      candidate = undefined;
      deaf = reportedEarly = false;
    }),
  );

  wrapper((unwrap) => undo.push(unwrap))<[unknown]>(Object, 'getPrototypeOf', (call, [object]) => {
    const prototype = call();
    // This leaves out another frame's window, which would refuse the question.
    if (!deaf && prototype === Object.prototype && Object.hasOwn(object as object, 'type')) consider(object as object);
    return prototype;
  });

  return () => undo.splice(0).forEach((step) => step());
}
