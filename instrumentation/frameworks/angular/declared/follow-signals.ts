import { createWatch } from '@angular/core/primitives/signals';
import { currentRecorder } from '../../../recorder/current.ts';
import { beneathZone, guarded } from '../../../recorder/unseen.ts';

/**
 * Calls back in a microtask after any of the signals may have changed, under the cause that changed
 * it. An `effect` would do too, but it schedules change detection. Gives the function that ends it.
 */
export function followSignals(signals: (() => unknown)[], noticed: () => void): () => void {
  const readAll = (): void => {
    for (const signal of signals) {
      try {
        signal();
      } catch {
        // Still followed: a signal that throws now may recover.
      }
    }
  };
  const watch = createWatch(readAll, schedule, false);
  function schedule(): void {
    const causes = currentRecorder()?.causes;
    const cause = causes?.current();
    beneathZone(
      globalThis,
      'queueMicrotask',
    )(() =>
      guarded(() => {
        watch.run();
        causes?.run(cause, noticed);
      }),
    );
  }
  watch.run();
  return watch.destroy;
}
