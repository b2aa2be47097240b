import { afterTimer, type Thread } from '../recorder/thread.ts';
import type { Tracer } from '../recorder/tracer.ts';
import { beneathZone, whenIdle } from '../recorder/unseen.ts';
import { wrapAccessor } from '../recorder/wrap.ts';
import * as api from './browser-api.ts';

type Holder = (name: string) => object | undefined;

const itself: Holder = (name) => beneathZone(globalThis as unknown as Record<string, object | undefined>, name);
const prototypeOf: Holder = (name) => (itself(name) as { prototype?: object } | undefined)?.prototype;

/** Leaves out the interfaces that this browser, or an insecure page, does not have. */
function listed(members: api.Members, holder = prototypeOf): [owner: object, name: string][] {
  return Object.entries(members).flatMap(([global, names]) => {
    const owner = holder(global);
    return owner ? names.split(' ').map((name): [object, string] => [owner, name]) : [];
  });
}

const isDelayed = (options: unknown): boolean => !!(Object(options) as { delay?: number }).delay;

/** Makes the browser's answer to an asynchronous call go on in the thread that asked. */
export function traceBrowserCalls(
  { now, within, wrap, recognize }: Tracer,
  followPromise: (value: unknown) => void,
  onStop: (undo: () => void) => void,
): void {
  const following = (call: () => unknown): unknown => {
    const result = call();
    followPromise(result);
    return result;
  };
  function followPromises(isChosen: (global: string) => boolean): void {
    const chosen = (members: api.Members): api.Members =>
      Object.fromEntries(Object.entries(members).filter(([global]) => isChosen(global)));
    for (const [owner, name] of [...listed(chosen(api.PROMISING)), ...listed(chosen(api.PROMISING_STATICS), itself)]) {
      if (Object.getOwnPropertyDescriptor(owner, name)?.get) wrapAccessor(owner, name, 'get', following, onStop);
      else wrap(owner, name, following);
    }
  }
  let stopped = false;
  onStop(() => (stopped = true));
  followPromises((global) => !api.SELDOM_AT_START.test(global));
  whenIdle(() => stopped || followPromises((global) => api.SELDOM_AT_START.test(global)));

  for (const [owner, name] of listed(api.CALLING_BACK))
    wrap(owner, name, (call, args) => {
      const thread = name === 'postTask' && isDelayed(args[1]) ? afterTimer(now()) : now();
      args.forEach((callback, at) => {
        if (typeof callback === 'function')
          args[at] = (...given: unknown[]) => within(thread, () => callback(...given));
      });
      return call();
    });

  const askers = new WeakMap<object, Thread | undefined>();
  const askedOfSelf = (call: () => unknown, _args: unknown, self: object): unknown => {
    const result = call();
    askers.set(self, now());
    return result;
  };
  for (const [owner, name] of listed(api.ANSWERED_BY_SELF)) wrap(owner, name, askedOfSelf);
  for (const [owner, name] of listed(api.LOADING_SETTERS)) wrapAccessor(owner, name, 'set', askedOfSelf, onStop);
  for (const [owner, name] of listed(api.ANSWERED_BY_RESULT))
    wrap<[], object, object>(owner, name, (call) => {
      const result = call();
      askers.set(result, now());
      return result;
    });
  recognize(({ type, target }) => (target && api.ANSWERS.has(type) ? askers.get(target) : undefined));
}
