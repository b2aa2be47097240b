/**
 * Hears of each change to a signal, with no import. Angular counts a node's changes in its `version`, just after it has
 * set the value and before it tells any reader. Nodes of one kind inherit from one object, so an accessor there hears all.
 */
import { globals } from '../../../recorder/current.ts';
import { guarded } from '../../../recorder/unseen.ts';
import { wrapper } from '../../../recorder/wrap.ts';
import { eavesdrop } from '../../found/eavesdrop.ts';
import { assign } from '../../found/on-assigned.ts';
import type { SignalNode } from './graph.ts';

export interface SignalListener {
  /** `derived` says that the node was computed afresh for a reader, and not written. */
  changed?(node: SignalNode, derived: boolean): void;
  /** `signal()` has just made it. */
  made?(node: SignalNode): void;
}

const VERSION = /* @__PURE__ */ Symbol.for('stellar.version');

type Counted = SignalNode & { [VERSION]?: number };

let shared: Set<SignalListener> | undefined;
let recomputing: SignalNode | undefined;
const heardKinds = new WeakSet<object>();

/** The copy of Stellar that sets an accessor serves the listeners of every copy. */
function listeners(): Set<SignalListener> {
  return (shared ??= (globals()[Symbol.for('stellar.angular.signals')] ??= new Set()) as Set<SignalListener>);
}

export function listenToSignals(listener: SignalListener): () => void {
  listeners().add(listener);
  return () => listeners().delete(listener);
}

/** Says whether `holder` was still without the accessor. */
function hearVersions(holder: Counted): boolean {
  if (Object.getOwnPropertyDescriptor(holder, 'version')?.set) return false;
  Reflect.set(holder, VERSION, holder.version);
  return Reflect.defineProperty(holder, 'version', {
    configurable: true,
    enumerable: true,
    get(this: Counted) {
      return this[VERSION];
    },
    set(this: Counted, version: number) {
      this[VERSION] = version;
      const derived = this === recomputing || this.kind === 'computed';
      for (const listener of listeners()) guarded(() => listener.changed?.(this, derived));
    },
  });
}

/** A development build gives each new signal its `debugName`, even if that is undefined. */
function hearNewSignals(kind: object): void {
  Reflect.defineProperty(kind, 'debugName', {
    configurable: true,
    set(this: SignalNode, name: string | undefined) {
      assign(this, 'debugName', name);
      for (const listener of listeners()) guarded(() => listener.made?.(this));
    },
  });
}

function tellRecomputingFromWriting(kind: object): void {
  wrapper(() => {})<[SignalNode]>(kind, 'producerRecomputeValue', (call, [node]) => {
    const outer = recomputing;
    recomputing = node;
    try {
      return call();
    } finally {
      recomputing = outer;
    }
  });
}

const isPlainSignal = (node: SignalNode | null): boolean =>
  !!node && Object.hasOwn(node, 'consumerMarkedDirty') && node.kind === 'signal' && !('transformFn' in node);

function hearKind(kind: SignalNode): void {
  if (heardKinds.has(kind)) return;
  heardKinds.add(kind);
  if (!hearVersions(kind)) return;
  if (isPlainSignal(kind)) hearNewSignals(kind);
  else tellRecomputingFromWriting(kind);
}

/** From now on this node is heard. So are all others of its kind, unless it is a computed. */
export function hear(node: SignalNode): void {
  const isComputed = !!node.computation && !('source' in node);
  if (!isComputed) hearKind(Object.getPrototypeOf(node) as SignalNode);
  // One that has changed before has a `version` of its own, which hides its kind's.
  if (isComputed || Object.hasOwn(node, 'version')) hearVersions(node);
}

/** Learns the kind from the next signal that is made, before that can change. Gives the function that gives up. */
export function hearFromNextSignal(): () => void {
  return eavesdrop<[SignalNode | null], unknown>(Object, 'create', ([kind]) => {
    if (!kind || !isPlainSignal(kind)) return false;
    hearKind(kind);
    return true;
  });
}
