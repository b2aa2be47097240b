import { ErrorHandler, inject } from '@angular/core';
import { traceChangeDetection } from './change-detection.ts';
import { traceLazyRoutes } from './lazy-routes.ts';
import { traceRxjs } from '../rxjs/trace-rxjs.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { logError } from '../../observers/triggers/errors.ts';
import { watchNgrxEvents } from './ngrx-events.ts';

const traced = new WeakSet<Recorder>();

/** Carries causes through what an Angular app is built of. Call it once per app, in an injection context. */
export function watchAngular(recorder: Recorder): void {
  const { causes } = recorder;
  if (!traced.has(recorder)) {
    traced.add(recorder);
    watchNgrxEvents(recorder);
    traceRxjs(causes);
  }
  traceChangeDetection(recorder);
  traceLazyRoutes(causes);
  // Angular catches what listeners, effects and zone tasks throw, so the window never hears of it.
  causes.wrap(inject(ErrorHandler, { optional: true }) ?? undefined, 'handleError', (call, [error]) => {
    logError(recorder, error);
    return call();
  });
}
