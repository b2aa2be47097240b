import { untracked } from '../../recorder/framework.ts';
import type { Recorder, StoreSource } from '../../recorder/recorder.ts';

function stateOf(source: StoreSource): unknown {
  try {
    return untracked(() => source.read());
  } catch {
    return undefined;
  }
}

/** Tells whether another source is this same store: by the store object, else by holding the very same state object. */
function twinTest(source: StoreSource): (other: StoreSource) => boolean {
  let state: unknown;
  return (other) => {
    if (source.identity && source.identity === other.identity) return true;
    // Two found stores may well start from one shared initial state.
    if (source.found && other.found) return false;
    state ??= stateOf(source);
    return typeof state === 'object' && state !== null && state === stateOf(other);
  };
}

export function hasTwin(recorder: Recorder, found: StoreSource): boolean {
  // A component's own state is nobody else's, and there may be thousands.
  if (found.scope === 'component' && !found.identity) return false;
  const isTwin = twinTest(found);
  for (const { source } of recorder.stores.values()) if (isTwin(source)) return true;
  return false;
}

/** A store that the app declares takes over from the same one found, since only it has the app's rules. */
export function dropFoundTwins(recorder: Recorder, declared: StoreSource): void {
  const isTwin = twinTest(declared);
  for (const { source, watch } of recorder.stores.values()) if (source.found && isTwin(source)) watch.destroy();
}
