import type { Encoded } from '../values/encoded.ts';
import { type Change, Replay } from '../values/patch.ts';
import type { SnapshotEvent, StateEvent, StoreEvent } from './events.ts';

/** Each checkpoint copies the containers that changed since the last, so their spacing doubles as history grows. */
const MAX_CHECKPOINTS = 128;

/** A store instance at one snapshot: enough to go on from there without the events before it. */
export interface InstanceBase {
  /** The registration, with `state` as of `index`. */
  store: StoreEvent;
  index: number;
  /** The event that made snapshot `index`, if that is not the registration. */
  last?: StateEvent;
  destroyedAt?: number;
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
  private spacing = 256;
  private recent?: { index: number; state: Encoded };

  constructor({ store, index, last, destroyedAt }: InstanceBase) {
    this.store = store;
    this.first = index;
    this.entries = [last ?? store];
    this.destroyedAt = destroyedAt;
  }

  get id(): string {
    return this.store.instance;
  }

  /** The newest snapshot's index. */
  get last(): number {
    return this.first + this.entries.length - 1;
  }

  get base(): InstanceBase {
    const [oldest] = this.entries;
    return {
      store: this.store,
      index: this.first,
      last: oldest?.type === 'state' ? oldest : undefined,
      destroyedAt: this.destroyedAt,
    };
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
    let at = index;
    while (at > this.first && at !== this.recent?.index && !this.checkpoints.has(at)) at--;
    const replay = new Replay(
      at <= this.first
        ? this.store.state
        : at === this.recent?.index
          ? this.recent.state
          : (this.checkpoints.get(at) as Encoded),
    );
    while (at < index) {
      replay.apply((this.entry(++at) as StateEvent).patch);
      if (at % this.spacing === 0) this.checkpoints.set(at, replay.freeze());
    }
    this.recent = { index, state: replay.freeze() };
    return this.recent.state;
  }

  /** What one snapshot changed. Empty for the oldest held. */
  changesAt(index: number): Change[] {
    const changes: Change[] = [];
    if (index > this.first) new Replay(this.stateAt(index - 1)).apply((this.entry(index) as StateEvent).patch, changes);
    return changes;
  }

  /** Drops the states that were worked out so far, because an event that they rest on was amended. */
  forgetStates(): void {
    this.checkpoints.clear();
    this.recent = undefined;
  }

  /** Lets go of the snapshots before the one that was current at event `seq`. */
  foldUpTo(seq: number): void {
    const index = this.indexAt(seq);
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
