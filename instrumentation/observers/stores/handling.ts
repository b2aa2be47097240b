/** Evidence that the app took in a failure although no recorded state changed. Without it, the failure is a finding. */
import { responseBehind } from '../../../core/queries/chain.ts';
import { hasFailed } from '../../../core/queries/request-wording.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { beneathZone, guarded, later } from '../../recorder/unseen.ts';

/** How long after a failure the page is watched for a change that follows from it. */
const WATCH_MS = 1_000;

/** The cause of each recorder's latest note. One is enough. */
const latest = new WeakMap<Recorder, number>();

/** Logs that the app is handling a failure, if the running code descends from one. */
export function noteHandling(recorder: Recorder): void {
  const { causes, log } = recorder;
  const seq = causes.now()?.origin?.seq;
  if (!seq || latest.get(recorder) === seq) return;
  const exchange = responseBehind(log, { type: 'handled', seq: log.seq + 1, t: 0, cause: { seq } });
  if (!exchange || !hasFailed(exchange)) return;
  latest.set(recorder, seq);
  recorder.emit({ type: 'handled', cause: causes.current() });
}

/**
 * An app may show a failure through state that is not recorded. An observer's callback is a microtask that the
 * mutation queues, so it has the cause of whatever changed the page.
 */
export function watchHandling(recorder: Recorder): void {
  const observer = new (beneathZone(window, 'MutationObserver'))(() => guarded(() => noteHandling(recorder)));
  let watches = 0;
  recorder.onStop(() => observer.disconnect());
  recorder.onEvent((event) => {
    const exchange = 'request' in event && recorder.log.exchanges.get(event.request);
    if (!exchange || !hasFailed(exchange)) return;
    watches++;
    observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
    later(() => --watches || observer.disconnect(), WATCH_MS);
  });
}
