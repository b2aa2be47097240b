import { holdTimers } from '../recorder/unseen.ts';

/** What must be in place before the app's first module runs, though no recorder may ever start. */
export function prepareCauses(): void {
  holdTimers();
}
