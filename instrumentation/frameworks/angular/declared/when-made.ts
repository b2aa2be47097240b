import { classOf } from '../internals/classes.ts';
import { listenToInjectors } from '../internals/injectors.ts';
import { type StateSignals, stateSignalsOf } from '../internals/state-source.ts';

const waiting = new WeakMap<StateSignals, (store: object) => void>();
let listening = false;

/** Calls back with the Signal Store that is being made. No feature is given it, and it alone has all the members. */
export function whenMade(state: StateSignals, callback: (store: object) => void): void {
  waiting.set(state, callback);
  if (listening) return;
  listening = true;
  listenToInjectors({
    made({ instance }) {
      const made = classOf(instance) && stateSignalsOf(instance);
      if (made) waiting.get(made)?.(instance);
    },
  });
}
