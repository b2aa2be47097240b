import { reserve } from '../recorder/reserved.ts';
import { holdTimers } from '../recorder/unseen.ts';
import { pairChannels } from './channels.ts';
import { CLEARERS, TIMERS } from './timers.ts';

/** What must be in place before the app's first module runs, though no recorder may ever start. */
export function prepareCauses(): void {
  holdTimers();
  for (const name of ['fetch', ...TIMERS, ...CLEARERS]) reserve(name);
  pairChannels();
}
