import type { Path } from '../../../../core/values/path.ts';
import type { Thread } from '../../../recorder/thread.ts';
import type { SignalNode } from '../internals/graph.ts';

/** The running code has just written it, or else it followed from what was done in `thread`. */
export type Change = { written: true; inPlace?: boolean } | { written: false; thread: Thread | undefined };

/** The values that signals had at some earlier time. */
export type Past = ReadonlyMap<SignalNode, unknown>;

/** What a cell reads as while it has no value. Its key is then left out of the state. */
export const NO_VALUE = /* @__PURE__ */ Symbol('no value');

/** One piece of found state: a signal, a subject, a resource or a form. To add a kind, add a reader to `holdings.ts`. */
export interface Cell {
  /** What it is claimed by, so that only the first who holds it records it. */
  holder: object;
  /** Other things by which the app reads it, each with the part that it gives. */
  aliases?: [object | undefined, Path][];
  /** NgRx keeps a slice's deep signals on this. */
  signal?: object;
  /** Runs none of the app's code. */
  read(past?: Past): unknown;
  write?(value: unknown): void;
  /** Brings it up to date for somebody who asks, and reports what that changes. */
  settle?(): void;
  /** Gives the function that ends that. */
  follow(changed: (change: Change) => void): () => void;
}

export interface Holding {
  path: string[];
  cell: Cell;
}
