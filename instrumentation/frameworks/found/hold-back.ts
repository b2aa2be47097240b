import type { Recorder } from '../../recorder/recorder.ts';
import { guarded, later } from '../../recorder/unseen.ts';

/** What waits longer than this goes ahead with what is known by then. */
const DEADLINE_MS = 30_000;

/** Gives a function that runs work in the order given, and none of it before `known` settles. Readers wait too. */
export function holdBack(recorder: Recorder, known: Promise<unknown> | undefined): (work: () => void) => void {
  let held: (() => void)[] | undefined = known && [];

  function release(): void {
    // Work may bring more work, which must not overtake what is still here.
    for (const work of held ?? []) guarded(work);
    held = undefined;
  }

  if (known) {
    const released = known.then(release, release);
    recorder.holdReaders?.(released);
    later(release, DEADLINE_MS);
  }
  return (work) => void (held ? held.push(work) : work());
}
