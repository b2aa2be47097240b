import {
  DestroyRef,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
  makeEnvironmentProviders,
  NgZone,
  PLATFORM_ID,
  provideEnvironmentInitializer,
} from '@angular/core';
import { onRecorder } from '../../recorder/current.ts';
import type { Feature } from '../../recorder/recorder.ts';
import { checkFeatures, startStellar } from '../../startup/start.ts';
import { watchAngular } from './watch-angular.ts';

/** Whether Stellar runs for this injector. Asking starts it, so a store that is made very early is seen too. */
export const STELLAR_RUNS = /* @__PURE__ */ new InjectionToken<boolean>('Stellar');

/** Runs `begin` outside Angular's zone, and what it gives back when the app is destroyed. */
function forAppLifetime(begin: () => () => void): void {
  inject(DestroyRef).onDestroy(inject(NgZone).runOutsideAngular(begin));
}

function start(features: Feature[]): boolean {
  if (inject(PLATFORM_ID) === 'server') return false;
  forAppLifetime(() => startStellar(...features).stop);
  return true;
}

/** Apart from `start`, because this injects the app's ErrorHandler, which may itself inject a store. */
function traceApp(): void {
  if (!inject(STELLAR_RUNS)) return;
  const injector = inject(Injector);
  forAppLifetime(() => onRecorder((recorder) => runInInjectionContext(injector, () => watchAngular(recorder))));
}

/**
 * Starts Stellar with an Angular app. It does nothing in a production build or on the server.
 *
 * @example
 * bootstrapApplication(App, { providers: [provideStellar(withHttpTrafficMonitoring())] });
 */
export function provideStellar(...features: Feature[]): EnvironmentProviders {
  if (typeof ngDevMode === 'undefined' || ngDevMode) {
    checkFeatures(features);
    return makeEnvironmentProviders([
      { provide: STELLAR_RUNS, useFactory: () => start(features) },
      provideEnvironmentInitializer(traceApp),
    ]);
  }
  return makeEnvironmentProviders([]);
}
