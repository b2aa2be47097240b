import { takeStack } from '../../../observers/origin/take-stack.ts';
import type { Thread } from '../../../recorder/thread.ts';
import type { Tracer } from '../../../recorder/tracer.ts';
import { wrapper } from '../../../recorder/wrap.ts';

/** How an action came to be dispatched. NgRx may reduce it only after the actions before it and their effects. */
export interface Dispatch {
  thread: Thread | undefined;
  stack: string;
}

export interface Dispatches {
  followSubject(actionsSubject: object): void;
  followEffects(actions: object): void;
  /** The oldest dispatch of this action that is not reduced yet. */
  waiting(action: unknown): Dispatch | undefined;
  reduced(action: unknown): void;
}

const wrapOnce = /* @__PURE__ */ wrapper(() => {});
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function trackDispatches({ wrap, now }: Tracer): Dispatches {
  const pending = new WeakMap<object, Dispatch[]>();
  /** An effect returns its action, so none of its code is running by the dispatch. Its `pipe` is the line to show. */
  const effectOf = new WeakMap<object, string>();

  function markActionsOf(effect: object, stack: string): void {
    wrapOnce<[object | undefined]>(effect, 'subscribe', (subscribe, [subscriber]) => {
      const isAnOperators = isObject(subscriber) && 'destination' in subscriber;
      wrapOnce<[unknown]>(isAnOperators ? subscriber : undefined, 'next', (next, [action]) => {
        // NgRx pipes each effect further, and the first pipe that an action comes out of is the one that made it.
        if (!isObject(action) || effectOf.has(action)) return next();
        effectOf.set(action, stack);
        try {
          return next();
        } finally {
          effectOf.delete(action);
        }
      });
      return subscribe();
    });
  }

  return {
    followSubject: (subject) =>
      wrap<[unknown]>(subject, 'next', (call, [action]) => {
        if (!isObject(action)) return call();
        const dispatch = { thread: now(), stack: effectOf.get(action) ?? takeStack() };
        pending.set(action, [...(pending.get(action) ?? []), dispatch]);
        return call();
      }),
    followEffects: (actions) =>
      wrap<[], object, object>(Object.getPrototypeOf(actions) as object, 'pipe', (call, _operators, source) => {
        const effect = call();
        // Its first frame is Stellar's, and its second the effect's. Whoever made the effect is of no interest.
        if (effect !== source) markActionsOf(effect, takeStack(8));
        return effect;
      }),
    waiting: (action) => pending.get(action as object)?.[0],
    reduced: (action) => void pending.get(action as object)?.shift(),
  };
}
