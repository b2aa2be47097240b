import { currentRecorder } from '../../recorder/current.ts';
import { guarded, later, listen } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { isScript } from './addresses.ts';
import { addCue, addDialog, currentReel, isFull, MAX_BODIES, type Reel, setReel } from './reel.ts';
import { readStorage } from './stored.ts';
import { tapeRequests } from './tape-requests.ts';
import { tapeSockets } from './tape-sockets.ts';
import { tapeSteps } from './tape-steps.ts';

/** How long after the page has loaded an app still has to start a recorder. */
const PATIENCE_MS = 30_000;

function noteEarlierRequests(reel: Reel): void {
  for (const { name, initiatorType } of performance.getEntriesByType('resource') as PerformanceResourceTiming[]) {
    if (!/^(fetch|xmlhttprequest)$/.test(initiatorType)) continue;
    reel.gaps.add(`A request to ${name} came before Stellar did, and is not held. Reload, and record again.`);
  }
}

/** The browser tells of a script some time after it has run, so its cue goes back to where it belongs. */
function tapeScripts(reel: Reel): () => void {
  const observer = new PerformanceObserver((list) => {
    const last = (list.getEntries() as PerformanceResourceTiming[]).findLast(isScript);
    if (!last || isFull(reel)) return;
    const t = Math.round(last.responseEnd);
    const at = reel.cues.findLastIndex((cue) => cue.t < t);
    const before = reel.cues[at];
    if (before?.kind === 'code') before.t = t;
    else if (before) reel.cues.splice(at + 1, 0, { kind: 'code', t });
  });
  observer.observe({ type: 'resource' });
  return () => observer.disconnect();
}

/** Begins to hold what comes into the page, unless that is under way. A page that never starts a recorder is let go of. */
export function startReel(): Reel | undefined {
  if (currentReel() || !/^https?:$/.test(location.protocol)) return currentReel();
  const reel: Reel = {
    address: location.pathname + location.search + location.hash,
    startedAt: Math.round(Date.now() - performance.now()),
    storage: readStorage(),
    cues: [],
    exchanges: [],
    sockets: [],
    dialogs: [],
    questions: new Map(),
    gaps: new Set(),
    room: MAX_BODIES,
    isWanted: false,
    isPlayed: false,
    letGo() {
      if (reel.isPlayed || currentReel() !== reel) return;
      for (const undo of undos.splice(0).reverse()) undo();
      setReel(undefined);
    },
  };
  setReel(reel);
  addCue(reel, { kind: 'code' });
  noteEarlierRequests(reel);

  const undos = [tapeScripts(reel)];
  const onStop = (undo: () => void): void => void undos.push(undo);
  for (const tape of [tapeRequests, tapeSockets, tapeSteps]) guarded(() => tape(reel, onStop));
  for (const name of ['confirm', 'prompt'])
    wrapper(onStop)<[unknown], object, string | boolean | null>(window, name, (call, [question]) => {
      const answer = call();
      addDialog(answer, question);
      return answer;
    });

  const letGoIfUnused = (): unknown => currentRecorder() ?? reel.letGo();
  onStop(listen(window, 'load', () => later(letGoIfUnused, PATIENCE_MS)));
  return reel;
}
