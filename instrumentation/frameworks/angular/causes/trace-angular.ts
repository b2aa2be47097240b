import { logError } from '../../../observers/triggers/errors.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import { lacks } from '../../found/lacks.ts';
import { meetRxjsThrough } from '../../rxjs/copies.ts';
import { classOf, libraryNameOf } from '../internals/classes.ts';
import { type InjectorListener, listenToInjectors } from '../internals/injectors.ts';
import { followNgrxStore } from '../ngrx-store/follow-store.ts';
import { traceChangeDetection } from './change-detection.ts';
import { traceInterceptors } from './interceptors.ts';
import { traceLazyRoutes } from './lazy-routes.ts';
import { followDispatcher } from './ngrx-events.ts';

/** Set on a recorder by the one copy of Stellar that traces Angular for it. */
const TRACED = /* @__PURE__ */ Symbol.for('stellar.angular.traced');

function startTracing(recorder: Recorder): InjectorListener {
  const { causes } = recorder;
  const changeDetection = traceChangeDetection(recorder);
  const lazyRoutes = traceLazyRoutes(causes);
  const interceptors = traceInterceptors(causes);

  /** What to do with each part of an app, by the name of its class. */
  const parts = new Map<string, (part: never) => void>(
    Object.entries({
      ApplicationRef(app: { afterTick?: object }) {
        changeDetection.followApp(app);
        lazyRoutes.followApp(app);
        if (!meetRxjsThrough(app.afterTick)) lacks('Angular', 'RxJS', "What RxJS holds back may be another click's");
      },
      ChangeDetectionSchedulerImpl: changeDetection.followScheduler,
      RouterConfigLoader: lazyRoutes.followLoader,
      HttpInterceptorHandler: interceptors.followHandler,
      HttpXhrBackend: interceptors.followBackend,
      FetchBackend: interceptors.followBackend,
      Dispatcher: (dispatcher: object) => followDispatcher(recorder, dispatcher),
      ...followNgrxStore(recorder),
    }),
  );

  // Angular catches what listeners, effects and zone tasks throw, so the window never hears of it.
  const followErrors = (handler: object): void =>
    causes.wrap(handler, 'handleError', (call, [error]) => {
      logError(recorder, error);
      return call();
    });

  return {
    effect: changeDetection.followNewEffect,
    made({ instance, token, injector }) {
      if (libraryNameOf(token) === 'ErrorHandler') return followErrors(instance);
      const name = libraryNameOf(classOf(instance));
      // Only NgRx's dispatchers are provided by elements too.
      if (!injector._lView || name === 'Dispatcher') parts.get(name)?.(instance as never);
    },
  };
}

/** Carries causes through what an Angular app is built of, from when its injectors make the first thing. */
export function traceAngular(recorder: Recorder & { [TRACED]?: true }): void {
  // An older release's library, whose recorder lacks this, does its own tracing.
  if (!recorder.holdReaders) return;
  let tracing: InjectorListener | undefined;
  recorder.onStop(
    listenToInjectors({
      effect: (node) => tracing?.effect?.(node),
      made(creation) {
        if (!recorder[TRACED]) {
          recorder[TRACED] = true;
          tracing = startTracing(recorder);
        }
        tracing?.made?.(creation);
      },
    }),
  );
}
