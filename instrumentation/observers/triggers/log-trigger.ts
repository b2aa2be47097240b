import type { TriggerEvent, TriggerKind, Unstamped } from '../../../core/log/events.ts';
import { noteWeight, weigh } from '../../../core/values/weigh.ts';
import type { Recorder, Sanitizer, TriggerDetails } from '../../recorder/recorder.ts';
import { NOT_YET } from '../../values/capture/marks.ts';

/** Logs a trigger, and gives its number. A large payload, such as an action's list, is sanitized when the page is idle. */
export function logTrigger(
  { log, emit }: Recorder,
  sanitizer: Required<Sanitizer>,
  { kind, label, payload, cause, owner, routine, limit }: { kind: TriggerKind; label: string } & TriggerDetails,
): number {
  const event: Unstamped<TriggerEvent> = { type: 'trigger', kind, payload: undefined, label: '', cause };
  if (routine) event.routine = true;
  // The payload goes first, so that its secrets are known should the label repeat them.
  if (payload !== undefined && log.load.mode !== 'structure') {
    const standIn = (event.payload = { ...NOT_YET });
    const weight = sanitizer.valueLater(payload, {
      owner: owner ?? (/action|event/.test(kind) ? label : ''),
      enough: limit,
      done: (value) => (event.payload = limit && weigh(value) > limit ? '[truncated]' : value),
    });
    noteWeight(standIn, Math.min(weight, limit ?? Infinity));
  }
  event.label = sanitizer.text(label);
  return emit(event);
}
