/** Starting a recorder that the app did not ask for: for a Redux DevTools client, or for the extension alone. */
import { withHttpTrafficMonitoring } from '../observers/http/with-http-traffic-monitoring.ts';
import { currentRecorder, shared } from '../recorder/current.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { later } from '../recorder/unseen.ts';
import { standing } from './standing.ts';
import { restartRecorder } from './start.ts';
import { withStoreDiscovery } from './with-store-discovery.ts';

export function appDecides(): boolean {
  return standing().imported || shared().claims.size > 0;
}

/** It is hidden until {@link revealSoon}, so that an app which then starts Stellar has shown nothing by other rules. */
function startHidden(): Recorder | undefined {
  if (!currentRecorder()) restartRecorder({ hidden: true });
  return currentRecorder();
}

/** Lets readers in once the running task is over, and with it the app's chance to start Stellar itself. */
export function revealSoon(): void {
  if (standing().reveal) later(() => standing().reveal?.());
}

/** The running recorder. If there is none, this starts one. */
export function ensureRecorder(): Recorder | undefined {
  const recorder = startHidden();
  revealSoon();
  return recorder;
}

/** Starts finding stores, if the person wants that and the app has no say of its own. */
export function findAlone(): void {
  if (!standing().findsAlone || appDecides()) return;
  const recorder = startHidden();
  recorder?.use(withHttpTrafficMonitoring());
  recorder?.use(withStoreDiscovery());
}

/** A page with no store can be operated too. An act reports the requests that it led to, so those are recorded. */
export function startIfNobodyHas(): void {
  if (currentRecorder()) return;
  const recorder = ensureRecorder();
  if (!appDecides()) recorder?.use(withHttpTrafficMonitoring());
}
