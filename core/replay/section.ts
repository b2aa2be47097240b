import { preview } from '../queries/text.ts';
import { checkReplaySection } from '../recording/check-tape.ts';
import type { Recording } from '../recording/recording.ts';
import type { ReplaySection } from '../recording/tape.ts';

const HOW_TO_MAKE_ONE =
  'Make one with "Reload and record" in the Stellar tab of DevTools, with stellar_recording { action: "start", replay: true }, ' +
  'or with __stellarDevtools.record.start(name, { replay: true }).';

/** A recording's `replay` section, checked. Throws an error that says how to make one, if it has none. */
export function sectionOf({ name, mode, replay }: Recording): ReplaySection {
  if (replay !== undefined) return checkReplaySection(replay);
  const next =
    mode === 'structure'
      ? 'withStructureOnly() records no values, so turn that off and record again.'
      : HOW_TO_MAKE_ONE;
  throw new Error(`The recording ${preview(name)} has no replay section, so it cannot be replayed. ${next}`);
}
