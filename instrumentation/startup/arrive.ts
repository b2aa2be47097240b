/** What Stellar does as it arrives on a page, before the app's first module: set hooks, and record nothing yet. */
import { DETECTED, type Detection } from '../../core/protocol/detection.ts';
import { prepareCauses } from '../causes/prepare.ts';
import { startReel } from '../observers/tape/start-reel.ts';
import { currentRecorder, onRecorder, shared } from '../recorder/current.ts';
import { discoveryOf } from '../recorder/discovery.ts';
import { enlistedFrameworks, type Framework, type Lookout } from '../recorder/framework.ts';
import { guarded } from '../recorder/unseen.ts';
import { raiseStage } from '../stage/raise-stage.ts';
import { standing } from './standing.ts';
import { restartRecorder, stopRecorder } from './start.ts';
import { appDecides, findAlone, revealSoon } from './unasked.ts';

function announceDetections(): void {
  const recorder = currentRecorder();
  const leftToApp = appDecides() && !(recorder && discoveryOf(recorder));
  const detections = [...standing().detections.values()].map((found): Detection =>
    leftToApp && found.verdict === 'supported' ? { ...found, verdict: 'app-decides' } : found,
  );
  if (detections.length) window.dispatchEvent(new CustomEvent(DETECTED, { detail: JSON.stringify(detections) }));
}

const lookout: Lookout = {
  detected(detection) {
    standing().detections.set(detection.name, detection);
    if (detection.verdict === 'supported') findAlone();
    // A framework may tell its version only after it has begun, and nothing that was found has been shown by then.
    else if ([...standing().detections.values()].every(({ verdict }) => verdict !== 'supported')) stopFindingAlone();
    announceDetections();
  },
  rendered() {
    revealSoon();
    announceDetections();
  },
};

function enlist(frameworks: readonly Framework[]): void {
  // Each lies beneath the next: a replay's network, the reel that holds it, and the causes.
  for (const prepare of [raiseStage, startReel, prepareCauses]) guarded<unknown>(prepare);
  for (const framework of frameworks) {
    if (enlistedFrameworks().has(framework.name)) continue;
    enlistedFrameworks().set(framework.name, framework);
    guarded(() => framework.watch?.(lookout));
    if (framework.trace) onRecorder((recorder) => framework.trace?.(recorder));
  }
}

/** Takes back what the extension found alone. Stores that connected by themselves get a recorder again. */
function stopFindingAlone(): void {
  const recorder = currentRecorder();
  if (!recorder || !discoveryOf(recorder) || shared().claims.size) return;
  const hasClients = [...recorder.stores.values()].some(({ source }) => !source.found);
  if (!hasClients) return stopRecorder();
  restartRecorder({ hidden: true });
  revealSoon();
}

/** For the library, as it is imported. From here on the extension finds nothing that the app does not ask for. */
export function arriveWithApp(frameworks: readonly Framework[]): void {
  if (typeof document === 'undefined') return;
  standing().imported = true;
  guarded(stopFindingAlone);
  enlist(frameworks);
}

/** For the extension, at document start. Gives the function that takes back its leave to find stores. */
export function arriveWithExtension(frameworks: readonly Framework[], { find }: { find: boolean }): () => void {
  standing().findsAlone ||= find;
  enlist(frameworks);
  return () => {
    standing().findsAlone = false;
    guarded(stopFindingAlone);
  };
}
