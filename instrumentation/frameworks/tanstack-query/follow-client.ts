import { discoveryOf } from '../../recorder/discovery.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { tracePausedWork } from './paused-work.ts';
import type { QueryClient } from './query-client.ts';
import { recordQueryClient } from './record-client.ts';

/** Carries causes through a client and, if the recorder may find stores, records it. Gives the function that ends that. */
export function followQueryClient(recorder: Recorder, client: QueryClient): () => void {
  const stopTracing = tracePausedWork(recorder, client);
  const stopRecording = discoveryOf(recorder) && recordQueryClient(recorder, client);
  return () => {
    stopTracing();
    stopRecording?.();
  };
}
