import { ApplicationRef, inject } from '@angular/core';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import type { Tracer } from '../../recorder/tracer.ts';
import type { Thread } from '../../recorder/thread.ts';

/** An injector as Angular builds it: `records` has the token of each service that it has made. */
interface Records {
  records: Map<{ prototype?: object }, unknown>;
}

const LOADS = ['loadComponent', 'loadChildren'];

/**
 * Nothing can follow an `import()`, but the router waits for one through its loader, on behalf of whoever
 * navigates. The router is optional, so that loader is looked for and not imported.
 * Call it after `traceChangeDetection`, in an injection context.
 */
export function traceLazyRoutes({ wrap, now, within }: Tracer): void {
  const app = inject(ApplicationRef);
  let loader: object | undefined;
  /** The navigation that the running microtask has resumed. */
  let resumed: Thread | undefined;

  const resume = (call: () => Promise<unknown>): unknown => {
    const thread = now();
    const loading = call();
    if (!thread || !loading.then) return loading;
    return new Promise((resolve, reject) => {
      const settle = (end: typeof reject) => (outcome: unknown) => {
        // A route that fetches something before it loads has that response as its nearer cause.
        resumed = now()?.origin && !now()?.inferred ? now() : thread;
        beneathZone(globalThis, 'queueMicrotask')(() => (resumed = undefined));
        within(resumed, () => end(outcome));
      };
      loading.then(settle(resolve), settle(reject));
    });
  };

  const find = (): void => {
    if (loader) return;
    loader = [...(app.injector as unknown as Records).records.keys()].find(({ prototype }) =>
      LOADS.every((name) => name in Object(prototype)),
    )?.prototype;
    for (const name of LOADS) wrap(loader, name, resume);
  };

  // zone.js runs the rest of the navigation and then change detection in that one microtask.
  wrap(app, '_tick', (call) => within(now() ?? resumed, call));
  guarded(find);
  // The router is made by the time that the first component is.
  wrap(app, 'bootstrap', (call) => {
    const component = call();
    guarded(find);
    return component;
  });
}
