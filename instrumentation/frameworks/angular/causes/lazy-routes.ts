import type { Thread } from '../../../recorder/thread.ts';
import type { Tracer } from '../../../recorder/tracer.ts';
import { beneathZone } from '../../../recorder/unseen.ts';
import { lacks } from '../../found/lacks.ts';

export interface LazyRoutes {
  followLoader(loader: object): void;
  /** Call it after change detection has begun to follow the app. */
  followApp(app: object): void;
}

interface Observer {
  next(value: unknown): void;
  error(error: unknown): void;
  complete(): void;
}

/** What the loader gives until Angular 20. */
interface Loading {
  lift(operator: { call(observer: Observer, source: Loading): unknown }): Loading;
  subscribe(observer: Observer): unknown;
}

const LOADS = ['loadComponent', 'loadChildren'];

/** Nothing can follow an `import()`, but the router waits for one through its loader, on behalf of whoever navigates. */
export function traceLazyRoutes({ wrap, now, within }: Tracer): LazyRoutes {
  /** The navigation that the running microtask has resumed. */
  let resumed: Thread | undefined;

  function resume(navigation: Thread, work: () => void): void {
    const thread = now();
    // A route that fetches something before it loads has that response as its nearer cause.
    const isNearer = thread?.origin && thread.root === navigation.root && !thread.inferred;
    resumed = isNearer ? thread : navigation;
    beneathZone(globalThis, 'queueMicrotask')(() => (resumed = undefined));
    within(resumed, work);
  }

  const afterPromise = (loading: Promise<unknown>, navigation: Thread): unknown =>
    new Promise((resolve, reject) =>
      loading.then(
        (loaded) => resume(navigation, () => resolve(loaded)),
        (error) => resume(navigation, () => reject(error)),
      ),
    );

  const afterObservable = (loading: Loading, navigation: Thread): unknown =>
    loading.lift({
      call: (observer, source) =>
        source.subscribe({
          next: (loaded) => resume(navigation, () => observer.next(loaded)),
          error: (error) => resume(navigation, () => observer.error(error)),
          complete: () => resume(navigation, () => observer.complete()),
        }),
    });

  function load(call: () => Promise<unknown> | Loading): unknown {
    const navigation = now();
    const loading = call();
    if (!navigation) return loading;
    if ('then' in loading) return afterPromise(loading, navigation);
    return 'lift' in loading ? afterObservable(loading, navigation) : loading;
  }

  return {
    followLoader(loader) {
      if (!LOADS.every((name) => name in loader))
        return lacks('Angular', 'loader of routes', 'What a lazy route does may have no cause');
      for (const name of LOADS) wrap(loader, name, load);
    },
    // zone.js runs the rest of the navigation and then change detection in that one microtask.
    followApp: (app) => wrap(app, '_tick', (call) => within(resumed ?? now(), call)),
  };
}
