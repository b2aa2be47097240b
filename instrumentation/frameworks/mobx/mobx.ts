import type { Framework } from '../../recorder/framework.ts';
import { lacks } from '../found/lacks.ts';

/** The part of MobX's shared state that its own `untracked` and `action` set. */
interface MobxGlobals {
  trackingDerivation: unknown;
  allowStateReads?: boolean;
}

export const mobx: Framework = {
  name: 'MobX',
  untracked(read) {
    const state = (globalThis as { __mobxGlobals?: MobxGlobals }).__mobxGlobals;
    if (!state) return read();
    if (!('trackingDerivation' in state)) {
      lacks('MobX', 'trackingDerivation', 'A reaction that writes to a recorded store may run more often');
      return read();
    }
    const { trackingDerivation, allowStateReads } = state;
    state.trackingDerivation = null;
    // Under `observableRequiresReaction`, each of our reads would be a warning.
    state.allowStateReads = true;
    try {
      return read();
    } finally {
      state.trackingDerivation = trackingDerivation;
      state.allowStateReads = allowStateReads;
    }
  },
};
