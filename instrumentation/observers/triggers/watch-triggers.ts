import type { Recorder } from '../../recorder/recorder.ts';
import { watchConsole } from './console.ts';
import { watchErrors } from './errors.ts';
import { watchGestures } from './gestures.ts';
import { watchMessages } from './messages.ts';
import { watchNavigations } from './navigations.ts';
import { watchPageLoad } from './page-load.ts';

/** Logs what sets the app in motion, and makes each of those the cause of what follows, until the recorder stops. */
export function watchTriggers(recorder: Recorder): void {
  if (typeof document === 'undefined') return;
  for (const watch of [watchGestures, watchNavigations, watchMessages, watchErrors, watchConsole, watchPageLoad])
    watch(recorder);
}
