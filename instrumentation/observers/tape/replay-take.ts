import type { Recorder } from '../../recorder/recorder.ts';
import { guarded, listen } from '../../recorder/unseen.ts';
import { cutTape } from './cut-tape.ts';
import { currentReel } from './reel.ts';
import { startReel } from './start-reel.ts';

/** Makes the running recording one for replay. Gives the function that logs its tape, for when it stops. */
export function beginReplayTake(recorder: Recorder): (() => void) | undefined {
  const isLate = !currentReel();
  const reel = recorder.log.load.mode === 'structure' ? undefined : guarded(startReel);
  if (!reel) return undefined;
  reel.isWanted = true;
  if (isLate)
    reel.gaps.add('Stellar came after the page had loaded, so earlier steps are not held. Reload, and record again.');
  // The secrets in storage and in earlier responses are learned now, and so stay out of the recording's graph too.
  guarded(() => cutTape(recorder, reel));
  const logTape = (): unknown => guarded(() => recorder.emit({ type: 'tape', tape: cutTape(recorder, reel) }));
  // The panel carries a recording on in the next load, and has only what this one has sent.
  const stopListening = listen(window, 'beforeunload', logTape);
  recorder.onStop(stopListening);
  return () => {
    stopListening();
    logTape();
    reel.isWanted = false;
  };
}
