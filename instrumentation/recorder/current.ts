import type { Feature, Recorder } from './recorder.ts';
import { guarded } from './unseen.ts';

/** What all copies of Stellar in a frame share, the extension's included, so that there is one recorder. */
export interface Shared {
  /** The features of each `startStellar` that has not been stopped. */
  claims: Set<readonly Feature[]>;
  waiting: Set<(recorder: Recorder) => void>;
  stop?: () => void;
}

export const RECORDER = 'stellar.recorder';

export function globals(): Record<symbol, unknown> {
  return globalThis as never;
}

export function shared(): Shared {
  return (globals()[Symbol.for('stellar.shared')] ??= { claims: new Set(), waiting: new Set() }) as Shared;
}

export function currentRecorder(): Recorder | undefined {
  return globals()[Symbol.for(RECORDER)] as Recorder | undefined;
}

/** Calls back with the running recorder, and with each later one. Gives the function that ends that. */
export function onRecorder(callback: (recorder: Recorder) => void): () => void {
  // A server never has a recorder, and would keep each request's callbacks for ever.
  if (typeof document === 'undefined') return () => undefined;
  const recorder = currentRecorder();
  shared().waiting.add(callback);
  if (recorder) guarded(() => callback(recorder));
  return () => shared().waiting.delete(callback);
}
