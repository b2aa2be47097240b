/** Turns what a person, or a test, does to the page into steps. */
import { elementsOf } from '../../controls/tree.ts';
import { beneathZone, guarded } from '../../recorder/unseen.ts';
import { fieldRules } from './field-steps.ts';
import { motionRules, tapeHistory } from './motion-steps.ts';
import { pointerRules } from './pointer-steps.ts';
import { isFull, type Reel } from './reel.ts';
import type { StepRules } from './step-rules.ts';

/** The browser fires these for the app's own calls too, such as `execCommand` and a label's `click`. */
const MAY_BE_SCRIPTED = /^(click|input|beforeinput|change)$/;

/** Whether an event came from outside the app: from a device, the console or a test. Those have no script of the page under them. */
function isFromOutside(event: Event, listener: (event: Event) => void): boolean {
  if ((event.isTrusted && !MAY_BE_SCRIPTED.test(event.type)) || !Error.captureStackTrace) return event.isTrusted;
  const trace: { stack?: unknown } = {};
  Error.captureStackTrace(trace, listener);
  return !String(trace.stack).includes('://');
}

export function tapeSteps(reel: Reel, onStop: (undo: () => void) => void): void {
  const all: StepRules[] = [pointerRules(reel), fieldRules(reel), motionRules(reel, onStop)];
  const options = { capture: true, passive: true };

  function listener(event: Event): void {
    if (reel.isPlayed || isFull(reel) || !isFromOutside(event, listener)) return;
    guarded(() => {
      const path = elementsOf(event);
      for (const rules of all) rules[event.type as keyof StepRules]?.(event as never, path);
    });
  }

  for (const type of new Set(all.flatMap(Object.keys))) {
    beneathZone(window, 'addEventListener').call(window, type, listener, options);
    onStop(() => beneathZone(window, 'removeEventListener').call(window, type, listener, options));
  }
  tapeHistory(reel, onStop);
}
