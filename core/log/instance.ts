import type { Encoded } from '../values/encoded.ts';
import { type Change, Replay } from '../values/patch.ts';
import { weigh } from '../values/weigh.ts';
import type { SnapshotEvent, StateEvent, StoreEvent } from './events.ts';

/** Each checkpoint copies the containers that changed since the last, so their spacing doubles as history grows. */
const MAX_CHECKPOINTS = 128;
/** A `past` sends the state a second time, so a larger store goes without. */
const MAX_PAST_CHARS = 4e6;

/** A store instance at one snapshot: enough to go on from there without the events before it. */
export interface InstanceBase {
  /** The registration, with `state` as of `index`. */
  store: StoreEvent;
  index: number;
  /** The event that made snapshot `index`, if that is not the registration. */
  last?: StateEvent;
  destroyedAt?: number;
  /** The changes after snapshot `index` that are as old as the base. Only a `past` has any. */
  changes?: StateEvent[];
  /** The same instance from an earlier snapshot on. It stands apart, since an older reader knows no `changes`. */
  past?: InstanceBase;
}

/** The snapshots of one store instance. Indexes count from its initial state, and stay put when old ones go. */
export class Instance {
  /** The registration. Its `state` is that of snapshot `first`. */
  store: StoreEvent;
  destroyedAt?: number;
  /** The oldest snapshot still held. */
  first: number;
  private entries: SnapshotEvent[];
  private readonly checkpoints = new Map<number, Encoded>();
  private readonly beforeRead?: (upTo: number) => void;
  private spacing = 256;
  private recent?: { index: number; state: Encoded };

  constructor({ store, index, last, destroyedAt, changes = [] }: InstanceBase, beforeRead?: (upTo: number) => void) {
    this.beforeRead = beforeRead;
    this.store = store;
    this.first = index;
    this.entries = [last ?? store, ...changes];
    this.destroyedAt = destroyedAt;
  }

  get id(): string {
    return this.store.instance;
  }

  /** The newest snapshot's index. */
  get last(): number {
    return this.first + this.entries.length - 1;
  }

  /** The instance as it stood once event `seq` had happened. */
  baseAt(seq: number): InstanceBase {
    const index = Math.max(this.first, this.indexAt(seq));
    const standingAt = (at: number): InstanceBase => {
      const event = this.entry(at);
      const last = event?.type === 'state' ? { ...event, patch: [] } : undefined;
      return { store: { ...this.store, state: this.stateAt(at) }, index: at, last, destroyedAt: this.destroyedAt };
    };
    if (index === this.first || weigh(this.store.state) > MAX_PAST_CHARS) return standingAt(index);
    const changes = this.entries.slice(1, index - this.first + 1) as StateEvent[];
    return { ...standingAt(index), past: { ...standingAt(this.first), changes } };
  }

  push(event: StateEvent): void {
    if (this.entries.push(event) <= this.spacing * MAX_CHECKPOINTS) return;
    this.spacing *= 2;
    for (const at of this.checkpoints.keys()) if (at % this.spacing) this.checkpoints.delete(at);
  }

  entry(index: number): SnapshotEvent | undefined {
    return this.entries[index - this.first];
  }

  /** The snapshot that was current once event `seq` had happened; `first - 1` if that is before all held. */
  indexAt(seq: number): number {
    return this.first + countUpTo(this.entries, seq) - 1;
  }

  /** The state at a snapshot from `first` to `last`. Lays checkpoints on its way, so later calls are quick. */
  stateAt(index = this.last): Encoded {
    this.beforeRead?.(this.entry(index)?.seq ?? Infinity);
    let at = index;
    while (at > this.first && at !== this.recent?.index && !this.checkpoints.has(at)) at--;
    const replay = new Replay(this.knownStateAt(at));
    while (at < index) {
      replay.apply((this.entry(++at) as StateEvent).patch);
      if (at % this.spacing === 0) this.checkpoints.set(at, replay.freeze());
    }
    this.recent = { index, state: replay.freeze() };
    return this.recent.state;
  }

  private knownStateAt(index: number): Encoded {
    if (index <= this.first) return this.store.state;
    return index === this.recent?.index ? this.recent.state : (this.checkpoints.get(index) as Encoded);
  }

  /** What one snapshot changed. Empty for the oldest held. */
  changesAt(index: number): Change[] {
    const changes: Change[] = [];
    this.beforeRead?.(this.entry(index)?.seq ?? Infinity);
    if (index > this.first) new Replay(this.stateAt(index - 1)).apply((this.entry(index) as StateEvent).patch, changes);
    return changes;
  }

  /** Drops the states that were worked out so far, because an event that they rest on was amended. */
  forgetStates(): void {
    this.checkpoints.clear();
    this.recent = undefined;
  }

  /** Lets go of the snapshots before this one. */
  foldUpTo(index: number): void {
    if (index <= this.first) return;
    this.store = { ...this.store, state: this.stateAt(index) };
    this.entries = this.entries.slice(index - this.first);
    // Nothing lies before the oldest snapshot for its patch to apply to.
    this.entries[0] = { ...(this.entries[0] as StateEvent), patch: [] };
    this.first = index;
    for (const at of this.checkpoints.keys()) if (at <= index) this.checkpoints.delete(at);
  }
}

/** How many of the ordered events have a sequence number of at most `seq`. */
export function countUpTo(events: readonly { seq: number }[], seq: number): number {
  let low = 0;
  let high = events.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((events[middle] as { seq: number }).seq <= seq) low = middle + 1;
    else high = middle;
  }
  return low;
}
