import { triggerText } from '../../../core/queries/chain.ts';
import { effectsOf } from '../../../core/findings/effects.ts';
import { fit } from '../../../core/tools/budget.ts';
import { effectLines } from '../../../core/tools/effects.ts';
import type { Recorder } from '../../recorder/recorder.ts';

/** What an agent's trigger has caused so far, as text. Empty if that is nothing. */
export function causedBy({ log, methods }: Recorder, seq: number, maxChars: number): string {
  // This takes secrets that were learned only since out of the latest events.
  methods.sync({ after: log.seq });
  const effects = effectsOf(log, seq);
  // The clicks and keys that an act consists of are no news, and neither is the trigger at the end of every chain.
  const triggers = effects.triggers.filter(({ kind }) => !/^(click|input|key|drag)$/.test(kind));
  const text = effectLines(log, { ...effects, triggers }).join('\n');
  const own = log.get(seq);
  const brief = own?.type === 'trigger' ? text.replaceAll(` ← ${triggerText(own)}`, ' ← agent') : text;
  return fit(brief, maxChars, 'stellar_events and stellar_history have the rest.');
}
