import { currentRecorder } from '../../../recorder/current.ts';
import type { Recorder } from '../../../recorder/recorder.ts';
import type { Thread } from '../../../recorder/thread.ts';
import { beneathZone, guarded } from '../../../recorder/unseen.ts';
import { producersOf, reachedFrom, type SignalNode } from '../internals/graph.ts';
import { hear, listenToSignals } from '../internals/writes.ts';
import type { Change } from './cell.ts';

type Follower = (change: Change) => void;

interface Write {
  thread: Thread | undefined;
  order: number;
}

const followers = new WeakMap<SignalNode, Follower[]>();
const lastWrites = new WeakMap<SignalNode, Write>();
/** How many writes there had been when a derived signal last got a value. */
const computedAfter = new WeakMap<SignalNode, number>();
let writes = 0;

export const threadNow = (): Thread | undefined => currentRecorder()?.causes.now();

/** A derived signal is computed for whoever reads it next. Its change is the doing of whoever wrote its sources. */
function threadOfDerived(node: SignalNode): Thread | undefined {
  const since = computedAfter.get(node) ?? 0;
  const sources = [...reachedFrom(node, producersOf)];
  for (const source of sources) if (source.kind !== 'computed') hear(source);
  const causes = sources.flatMap((source) => lastWrites.get(source) ?? []).filter(({ order }) => order > since);
  const [latest] = causes.sort((a, b) => b.order - a.order);
  if (!latest) return threadNow();
  const isContested = causes.some(({ thread }) => thread?.root !== latest.thread?.root);
  return isContested ? latest.thread && { ...latest.thread, inferred: true } : latest.thread;
}

function changed(node: SignalNode, derived: boolean): void {
  if (!derived) lastWrites.set(node, { thread: threadNow(), order: ++writes });
  const following = followers.get(node);
  if (!following?.length) return;
  const change: Change = derived ? { written: false, thread: threadOfDerived(node) } : { written: true };
  computedAfter.set(node, writes);
  for (const follower of following) follower(change);
}

export function watchSignalChanges(recorder: Recorder): void {
  recorder.onStop(listenToSignals({ changed }));
}

export function followNode(node: SignalNode, follower: Follower): () => void {
  hear(node);
  if (!computedAfter.has(node)) computedAfter.set(node, writes);
  followers.set(node, [...(followers.get(node) ?? []), follower]);
  return () =>
    followers.set(
      node,
      (followers.get(node) ?? []).filter((other) => other !== follower),
    );
}

export interface Deferred {
  note: Follower;
  flush(): void;
}

/** While a signal is changing, those derived from it cannot be read. This puts `work` off until they can. */
export function deferred(work: (thread: Thread | undefined) => void): Deferred {
  let pending: { thread: Thread | undefined } | undefined;
  function flush(): void {
    const due = pending;
    pending = undefined;
    if (due) guarded(() => work(due.thread));
  }
  return {
    flush,
    note(change) {
      if (!pending) beneathZone(globalThis, 'queueMicrotask')(flush);
      pending = { thread: change.written ? threadNow() : change.thread };
    },
  };
}
