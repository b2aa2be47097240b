import type { Thread } from '../../../recorder/thread.ts';
import type { Tracer } from '../../../recorder/tracer.ts';
import { wrapper } from '../../../recorder/wrap.ts';

interface Subscriber {
  destination?: Subscriber | null;
}

export interface Interceptors {
  /** What `HttpClient` gives its requests to. */
  followHandler(handler: object): void;
  /** What sends them, after the last interceptor. */
  followBackend(backend: object): void;
}

/** These observables serve one request, and go with it. */
const wrapOnce = /* @__PURE__ */ wrapper(() => {});

/**
 * An interceptor may hold a request until something else lets it go, such as the answer to another request's renewal of
 * a token. The request is still the doing of whoever subscribed to it.
 */
export function traceInterceptors({ wrap, now, within }: Tracer): Interceptors {
  const askers = new WeakMap<Subscriber, { thread: Thread | undefined }>();

  function askerOf(subscriber: Subscriber): { thread: Thread | undefined } | undefined {
    for (let stage: Subscriber | null | undefined = subscriber; stage; stage = stage.destination)
      if (askers.has(stage)) return askers.get(stage);
    return undefined;
  }

  function onSubscribe(handler: object, around: (subscribe: () => unknown, subscriber: Subscriber) => unknown): void {
    wrap<[], object, object>(handler, 'handle', (call) => {
      const exchange = call();
      wrapOnce<[unknown]>(exchange, 'subscribe', (subscribe, [given]) => around(subscribe, Object(given) as object));
      return exchange;
    });
  }

  return {
    followHandler: (handler) =>
      onSubscribe(handler, (subscribe, subscriber) => {
        askers.set(subscriber, { thread: now() });
        return subscribe();
      }),
    followBackend: (backend) =>
      onSubscribe(backend, (subscribe, subscriber) => {
        const asker = askerOf(subscriber);
        return asker && asker.thread?.root !== now()?.root ? within(asker.thread, subscribe) : subscribe();
      }),
  };
}
