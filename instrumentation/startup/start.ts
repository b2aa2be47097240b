import { createRecorder } from './create-recorder.ts';
import { currentRecorder, globals, RECORDER, shared } from '../recorder/current.ts';
import type { Feature } from '../recorder/recorder.ts';
import { guarded } from '../recorder/unseen.ts';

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

function stopRecorder(): void {
  shared().stop?.();
  shared().stop = globals()[Symbol.for(RECORDER)] = undefined;
}

/** Starts a recorder with all the features claimed so far, in place of any that runs. */
export function restartRecorder(): void {
  stopRecorder();
  guarded(() => {
    const { recorder, stop } = createRecorder([...shared().claims].flat());
    shared().stop = stop;
    globals()[Symbol.for(RECORDER)] = recorder;
    for (const callback of [...shared().waiting]) guarded(() => callback(recorder));
  });
}

/**
 * Starts Stellar in any framework. Stores may connect before or after. It does nothing on a server.
 *
 * @example
 * const { stop } = startStellar(withHttpTrafficMonitoring());
 */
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
      if (!claims.size) stopRecorder();
      // The apps that remain did not ask for raw values.
      else if (features.some(({ mode }) => mode === 'unsanitized')) restartRecorder();
    },
  };
}
