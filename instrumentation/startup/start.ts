import { createRecorder } from './create-recorder.ts';
import { currentReel } from '../observers/tape/reel.ts';
import { currentRecorder, globals, RECORDER, shared } from '../recorder/current.ts';
import type { Feature } from '../recorder/recorder.ts';
import { guarded } from '../recorder/unseen.ts';
import { standing } from './standing.ts';

const findsStores = ({ kind }: Feature): boolean => kind === 'store-discovery';

/** Throws for a list of features that cannot be what the app meant. */
export function checkFeatures(features: readonly Feature[]): void {
  features.forEach((feature, i) => {
    if (typeof feature?.kind !== 'string') {
      throw new Error(
        `[Stellar] Argument ${i + 1} is not a feature. Pass what a call such as withHttpTrafficMonitoring() returns.`,
      );
    }
    const twin = features.slice(0, i).find(({ kind, mode }) => kind === feature.kind || (mode && feature.mode));
    if (twin) throw new Error(`[Stellar] Duplicate feature: ${twin.kind} and ${feature.kind}. Remove one.`);
  });
}

export function stopRecorder(): void {
  standing().reveal = undefined;
  shared().stop?.();
  shared().stop = globals()[Symbol.for(RECORDER)] = undefined;
}

/** Starts a recorder with all the features claimed so far, in place of any that runs. A `hidden` one has no readers yet. */
export function restartRecorder({ hidden = false } = {}): void {
  stopRecorder();
  guarded(() => {
    const features = [...shared().claims].flat();
    const { recorder, reveal, stop } = createRecorder(features.filter((feature) => !findsStores(feature)));
    shared().stop = stop;
    globals()[Symbol.for(RECORDER)] = recorder;
    for (const callback of [...shared().waiting]) guarded(() => callback(recorder));
    // After the stores that the app declared, so that none of those is found first and recorded by other rules.
    for (const feature of features.filter(findsStores)) recorder.use(feature);
    if (!hidden) return reveal();
    standing().reveal = () => {
      standing().reveal = undefined;
      if (currentRecorder() === recorder) reveal();
    };
  });
}

/** Runs a recorder with these features until the claim is stopped. Several apps in one frame share it. */
export function startStellar(...features: Feature[]): { stop(): void } {
  checkFeatures(features);
  if (typeof document === 'undefined') return { stop: () => undefined };
  const { claims } = shared();
  const joinable = claims.size && !features.some(({ mode, redaction }) => mode ?? redaction) && currentRecorder();
  claims.add(features);
  // A log holds what its own rules let through, so other rules mean another log.
  if (joinable) for (const feature of features) joinable.use(feature);
  else restartRecorder();
  return {
    stop() {
      if (!claims.delete(features)) return;
      if (!claims.size) {
        stopRecorder();
        currentReel()?.letGo();
      }
      // The apps that remain did not ask for raw values.
      else if (features.some(({ mode }) => mode === 'unsanitized')) restartRecorder();
    },
  };
}
