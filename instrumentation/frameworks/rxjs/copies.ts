/** Reaches a page's copies of RxJS with no import. A copy is known by its `Subscriber.prototype`. */
import { globals, onRecorder } from '../../recorder/current.ts';
import { eavesdrop } from '../found/eavesdrop.ts';
import { traceRxjs } from './trace-rxjs.ts';

interface Subscribable {
  subscribe?(): { unsubscribe(): void };
}

const isSubscriberPrototype = (prototype: unknown): prototype is object =>
  ['next', '_next', '_complete'].every((name) => Object.hasOwn(Object(prototype) as object, name));

/** The copy of Stellar that meets it first traces it, for every recorder. */
function meet(subscriber: object): void {
  const met = (globals()[Symbol.for('stellar.rxjs')] ??= new WeakSet()) as WeakSet<object>;
  if (met.has(subscriber)) return;
  met.add(subscriber);
  // An older release's library, whose recorder lacks `holdReaders`, does its own tracing.
  onRecorder((recorder) => recorder.holdReaders && traceRxjs(recorder, subscriber));
}

/** Meets the copy that a subject is of, by subscribing for a moment. Says whether that is an RxJS as expected. */
export function meetRxjsThrough(subject: Subscribable | undefined): boolean {
  const subscription = subject?.subscribe?.();
  subscription?.unsubscribe();
  const subscriber: unknown = subscription && Object.getPrototypeOf(Object.getPrototypeOf(subscription));
  if (isSubscriberPrototype(subscriber)) meet(subscriber);
  return isSubscriberPrototype(subscriber);
}

/**
 * Meets a copy as it loads. What bundlers take by default is compiled to ES5, where a class extends another through
 * `Object.setPrototypeOf`. Gives the function that gives up.
 */
export function meetRxjsAsItLoads(): () => void {
  return eavesdrop<[unknown, unknown], unknown>(Object, 'setPrototypeOf', ([, base]) => {
    const prototype: unknown = typeof base === 'function' && base.prototype;
    if (isSubscriberPrototype(prototype)) meet(prototype);
    return isSubscriberPrototype(prototype);
  });
}
