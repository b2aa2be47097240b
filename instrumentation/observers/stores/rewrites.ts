import type { Recorder } from '../../recorder/recorder.ts';

/** The cause of each recorder's latest rewrite. One is enough to show that the app handled it. */
const latest = new WeakMap<Recorder, number>();

/**
 * Logs that the app wrote to a store what it already held, if that was in answer to a request. It is no change,
 * but it shows that a failure was handled, and that a newer response was taken in.
 */
export function logRewrite(recorder: Recorder, instance: string): void {
  const seq = recorder.causes.now()?.origin?.seq;
  if (!seq || latest.get(recorder) === seq) return;
  latest.set(recorder, seq);
  const event = recorder.log.get(seq);
  const answered = event?.type === 'trigger' ? recorder.log.get(event.cause?.seq) : event;
  if (answered?.type === 'response') recorder.emit({ type: 'rewrite', instance, cause: recorder.causes.current() });
}
