import type { StoreSource } from '../../../recorder/recorder.ts';
import { fieldsOf } from '../internals/classes.ts';
import { nodeOf } from '../internals/graph.ts';
import { placesBehind } from './places.ts';

type Signals = Iterable<[string, () => unknown]>;

/** The signals' values as one object. Where reading a signal throws, so does reading that member. */
export function readSignals(signals: Signals): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [key, signal] of signals) {
    try {
      Object.defineProperty(values, key, { enumerable: true, configurable: true, writable: true, value: signal() });
    } catch (error) {
      Object.defineProperty(values, key, {
        enumerable: true,
        get() {
          throw error;
        },
      });
    }
  }
  return values;
}

/** An input is its parent's state, and a query gives elements. */
function isDerived(member: unknown): boolean {
  const node = nodeOf(member);
  return !!node && !('transformFn' in node) && !('_dirtyCounter' in node);
}

/** Offers the signals among an object's members that are not its state. They are computed only when somebody asks. */
export function offerComputeds(
  holder: () => object,
  isState: (key: string) => boolean,
): Required<Pick<StoreSource, 'computeds' | 'reads'>> {
  const signals = (): [string, () => unknown][] =>
    fieldsOf(holder()).filter(([key, member]) => !isState(key) && isDerived(member)) as never;
  return {
    computeds: () => readSignals(signals()),
    reads(name) {
      const asked = signals().filter(([key]) => key === name);
      // What it reads is known only once it has run.
      readSignals(asked);
      const node = nodeOf(asked[0]?.[1]);
      return node && placesBehind(node);
    },
  };
}
