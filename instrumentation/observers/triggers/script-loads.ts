import type { Recorder } from '../../recorder/recorder.ts';
import type { Thread } from '../../recorder/thread.ts';
import { later } from '../../recorder/unseen.ts';

/** How long after its last byte a script may take to be compiled and to begin running. */
const COMPILING_MS = 500;

export interface ScriptLoad {
  asker?: Thread;
}

/**
 * `import()` cannot be wrapped, but the browser tells when each script was asked for, and so in whose task.
 * Gives a function for the load that has just ended, which the next task of unknown cause is likely to go on from.
 */
export function watchScriptLoads({ causes, onStop }: Recorder): () => ScriptLoad | undefined {
  let latest: ScriptLoad | undefined;

  function note(entries: PerformanceEntry[]): void {
    const before = latest;
    for (const { initiatorType, startTime } of entries as PerformanceResourceTiming[]) {
      // A script that no task asked for is imported by one that came before it.
      if (initiatorType === 'script') latest = { asker: causes.runningAt?.(startTime) ?? latest?.asker };
    }
    const load = latest;
    if (load !== before) later(() => latest === load && (latest = undefined), COMPILING_MS);
  }

  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'resource' });
  onStop(() => observer.disconnect());
  return () => {
    note(observer.takeRecords());
    return latest;
  };
}
