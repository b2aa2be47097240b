import type { Recorder } from '../../recorder/recorder.ts';
import { afterTimer, type Thread } from '../../recorder/thread.ts';
import { guarded } from '../../recorder/unseen.ts';
import { assign } from '../found/on-assigned.ts';

interface Action {
  delay?: number;
  constructor: { name: string };
}

function holderOf(name: string, object: object | null): object | undefined {
  if (!object) return undefined;
  return Object.hasOwn(object, name) ? object : holderOf(name, Object.getPrototypeOf(object) as object | null);
}

/**
 * The queue, asap and animation frame schedulers run the actions of different causes in one go. No scheduler can be
 * reached from outside, but each action is a subscription whose constructor sets `pending`.
 */
export function traceSchedulers({ causes, onStop }: Recorder, subscription: object, onAction: () => void): void {
  const { wrap, now, within } = causes;
  const askers = new WeakMap<Action, { thread: Thread | undefined }>();
  let wrapped = false;

  function execute(call: () => unknown, _args: unknown[], action: Action): unknown {
    const asker = askers.get(action);
    askers.delete(action);
    // One with a delay has a timer of its own.
    if (!asker || action.delay) return call();
    return within(action.constructor.name.includes('AnimationFrame') ? afterTimer(asker.thread) : asker.thread, call);
  }

  function notice(action: Action): void {
    const holder = holderOf('_execute', action);
    if (!holder) return;
    if (!wrapped) wrap(holder, '_execute', execute);
    wrapped = true;
    askers.set(action, { thread: now() });
    onAction();
  }

  Reflect.defineProperty(subscription, 'pending', {
    configurable: true,
    set(this: Action, pending: unknown) {
      assign(this, 'pending', pending);
      guarded(() => notice(this));
    },
  });
  onStop(() => Reflect.deleteProperty(subscription, 'pending'));
}
