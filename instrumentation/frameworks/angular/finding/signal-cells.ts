import { unreadable } from '../../../values/capture/parts.ts';
import { textOf } from '../internals/classes.ts';
import { isStandIn, nodeOf, producersOf, type SignalNode } from '../internals/graph.ts';
import { untracked } from '../internals/untracked.ts';
import { type Cell, NO_VALUE } from './cell.ts';
import { followNode } from './signal-changes.ts';

interface Signal {
  (): unknown;
  set?(value: unknown): void;
}

/** How `toSignal` keeps what its observable last gave. */
interface Latest {
  value?: unknown;
  error?: unknown;
}

/** A linked signal is not computed for Stellar's sake: that would change what its computation gets as `previous`. */
export function cellOfNode(node: SignalNode, signal?: Signal): Cell {
  let last: unknown = NO_VALUE;
  const set = signal && Object.hasOwn(signal, 'set') ? signal.set : undefined;
  return {
    holder: node,
    signal,
    read(past) {
      const value = past?.has(node) ? past.get(node) : node.value;
      if (!isStandIn(value)) return (last = value);
      return value.description === 'ERRORED' ? unreadable((node as Latest).error) : last;
    },
    write: set,
    follow: (changed) => followNode(node, changed),
  };
}

/** The signal that `toSignal` hides behind a computed of its own, which is safe to run. */
function cellOfObservable(signal: Signal, node: SignalNode): Cell | undefined {
  try {
    untracked(signal);
  } catch {
    // The observable has failed, which the cell shows.
  }
  const [inner] = producersOf(node);
  if (!inner) return undefined;
  const cell = cellOfNode(inner);
  return {
    ...cell,
    aliases: [[node, []]],
    read(past) {
      const latest = Object(cell.read(past)) as Latest;
      return 'error' in latest ? unreadable(latest.error) : latest.value;
    },
  };
}

/** For a writable signal, a read-only view of one, a model, a linked signal or the result of `toSignal`. */
export function signalCell(value: unknown): Cell | undefined {
  const node = nodeOf(value);
  if (!node) return undefined;
  const signal = value as Signal;
  const isInput = 'transformFn' in node && !Object.hasOwn(signal, 'set');
  if (isInput) return undefined;
  if (node.kind !== 'computed') return cellOfNode(node, signal);
  return textOf(node.computation).includes('toSignal()') ? cellOfObservable(signal, node) : undefined;
}
