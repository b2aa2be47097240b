import { underSymbol } from './graph.ts';

/** A signal for each slice. NgRx 19 has one signal for the whole state. */
export type StateSignals = Record<string, () => unknown> | (() => unknown);

/** Where a Signal Store or a `signalState` keeps its state. */
export function stateSignalsOf(store: object): StateSignals | undefined {
  return underSymbol(store, 'STATE_SOURCE') as StateSignals | undefined;
}
