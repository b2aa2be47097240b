import {
  DestroyRef,
  EnvironmentInjector,
  type EnvironmentProviders,
  inject,
  InjectionToken,
  makeEnvironmentProviders,
  NgZone,
  PLATFORM_ID,
  provideEnvironmentInitializer,
  signal,
  untracked,
  VERSION,
} from '@angular/core';
import { onRecorder } from '../../recorder/current.ts';
import { enlistedFrameworks } from '../../recorder/framework.ts';
import type { Feature } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { checkFeatures, startStellar } from '../../startup/start.ts';
import { lacks } from '../found/lacks.ts';
import { traceAngular } from './causes/trace-angular.ts';
import { nodeOf } from './internals/graph.ts';
import { hasProfiler, type Injector, meetInjector } from './internals/injectors.ts';
import { hear } from './internals/writes.ts';

/** Whether Stellar runs for this injector. Asking starts it, so a store that is made very early is seen too. */
export const STELLAR_RUNS = /* @__PURE__ */ new InjectionToken<boolean>('Stellar');

/** Runs `begin` outside Angular's zone, and what it gives back when the app is destroyed. */
function forAppLifetime(begin: () => () => void): void {
  inject(DestroyRef).onDestroy(inject(NgZone).runOutsideAngular(begin));
}

/** Shows Stellar what it otherwise hears of through the debugging hooks of Angular 20 and later. */
function introduceAngular(features: Feature[]): void {
  const name = 'Angular, as imported';
  enlistedFrameworks().set(name, { name, untracked });
  meetInjector(inject(EnvironmentInjector) as Injector);
  const node = nodeOf(signal(0));
  if (node) hear(node);
  else lacks('Angular', 'signal', 'What an effect does may have no cause');
  if (!hasProfiler() && features.some(({ kind }) => kind === 'store-discovery')) {
    console.warn(
      `[Stellar] withStoreDiscovery() needs Angular 20 or later, and this is ${VERSION.full}. Declare its stores with withStellarDevtools() or watchSignal().`,
    );
  }
}

function start(features: Feature[]): boolean {
  if (inject(PLATFORM_ID) === 'server') return false;
  guarded(() => introduceAngular(features));
  forAppLifetime(() => startStellar(...features).stop);
  forAppLifetime(() => onRecorder(traceAngular));
  return true;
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
      provideEnvironmentInitializer(() => void inject(STELLAR_RUNS)),
    ]);
  }
  return makeEnvironmentProviders([]);
}
