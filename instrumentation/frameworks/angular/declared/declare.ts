import type { Path } from '../../../../core/values/path.ts';
import type { AttachedStore } from '../../../observers/stores/attached-store.ts';
import { nodeOf } from '../internals/graph.ts';
import type { StateSignals } from '../internals/state-source.ts';
import { claims, placeIn } from '../recorded/places.ts';

/** Keeps a signal from being found, and says where it is recorded, if it is. */
export function declareSignal(signal: object, path: Path, store?: AttachedStore): void {
  const node = nodeOf(signal);
  if (node) claims().set(node, { declared: true, signal, place: () => placeIn(store?.instance, path) });
}

export function declareState(state: StateSignals, store?: AttachedStore): void {
  claims().set(state, { declared: true, place: () => placeIn(store?.instance, []) });
  if (typeof state === 'function') return declareSignal(state, [], store);
  for (const [key, signal] of Object.entries(state)) declareSignal(signal, [key], store);
}
