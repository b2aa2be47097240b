import type { LogEvent, StateEvent, StoreEvent } from '../../../../core/log/events.ts';
import { countUpTo, type Instance } from '../../../../core/log/instance.ts';
import { type Base, type Exchange, Log, LONG_LOG } from '../../../../core/log/log.ts';
import { responseBehind } from '../../../../core/queries/chain.ts';
import type { Encoded } from '../../../../core/values/encoded.ts';
import type { Feed } from '../tab/feed.ts';
import { bridgingPatch } from './bridging-patch.ts';
import { type Entry, isMarker, isSnapshot, type Marker, type Snapshot, type Stretch } from './entry.ts';
import { isMuted, type Mute } from './mutes.ts';

/** Replaying as events come in lays the checkpoints that make any later selection quick. */
const REPLAY_EVERY = 256;

type Listable = Exclude<Entry['event'], Marker>;

function isListable(event: LogEvent): event is Listable {
  return ['store', 'state', 'destroy', 'trigger', 'request'].includes(event.type);
}

/** A stretch that takes its load's events as they come, and lists them. */
export class GrowingStretch implements Stretch {
  readonly feed: Feed;
  readonly live: Log;
  readonly kept: Log;
  /** In order of `seq`. */
  entries: Entry[] = [];
  /** How many events were muted or came during a pause. */
  skipped = 0;
  private readonly base: Base;
  private trimmedUpTo: number;
  /** For each instance whose latest changes were skipped, the state that `kept` has it in. */
  private readonly behind = new Map<string, Encoded>();
  private readonly everBehind = new Set<string>();
  private readonly firstInstances = new Map<string, string>();

  /** Begins after event `seq` of `live`. */
  constructor(feed: Feed, live: Log, seq: number) {
    this.feed = feed;
    this.live = live;
    this.base = baseAt(live, seq);
    this.kept = new Log(live.load, LONG_LOG, this.base);
    this.trimmedUpTo = seq;
    for (const { store } of this.kept.instances.values()) this.meet(store);
  }

  /**
   * Lists what is older than the stretch and still matters: each store's state by then, and what the page spared of
   * its past and of the causes. An earlier stretch has listed the events up to `listedUpTo`.
   */
  listBase(listedUpTo: number): Entry[] {
    const spared = this.base.instances.flatMap(({ store, last, changes = [] }) => {
      const snapshots = [last ?? store, ...changes];
      return snapshots.filter((event) => event.seq > listedUpTo || event === snapshots.at(-1));
    });
    const causes = this.base.standing
      .filter(isListable)
      .filter((event) => event.seq > listedUpTo || isPending(this.kept.exchanges.get(event.seq)));
    return [...spared, ...causes].sort((a, b) => a.seq - b.seq).map((event) => this.list(event));
  }

  mark(event: Marker, t: number): Entry {
    const entry = { stretch: this, event, seq: this.kept.seq, at: this.live.load.startedAt + t };
    this.entries.push(entry);
    return entry;
  }

  /** Takes the next events of `live`. Gives the entries that they make. */
  absorb(events: readonly LogEvent[], mutes: readonly Mute[], paused: boolean): Entry[] {
    const added: Entry[] = [];
    for (const event of events) {
      if (!isListable(event)) {
        this.keepDetail(event);
        continue;
      }
      const instance = 'instance' in event ? this.live.instances.get(event.instance) : undefined;
      const wanted = !paused && !isMuted(mutes, this.live, event, instance?.store.name);
      this.keep(event, instance, wanted);
      if (wanted) added.push(this.list(event));
      else this.skipped++;
    }
    return added;
  }

  /** Drops the entries whose events have been folded away. Gives whether there were any. */
  trim(): boolean {
    if (this.kept.dropped === this.trimmedUpTo) return false;
    this.trimmedUpTo = this.kept.dropped;
    this.entries = this.entries.slice(countUpTo(this.entries, this.trimmedUpTo));
    return true;
  }

  holds(entry: Entry): boolean {
    return entry.seq >= (this.entries[0]?.seq ?? Infinity);
  }

  entryAt(seq: number | undefined): Entry | undefined {
    let place = countUpTo(this.entries, seq ?? 0) - 1;
    while (place >= 0 && isMarker(this.entries[place] as Entry)) place--;
    return this.entries[place]?.seq === seq ? this.entries[place] : undefined;
  }

  nameOf(id: string, store: string): string {
    return this.firstInstances.get(store) === id ? store : id;
  }

  isExact({ log, instance, index }: Snapshot, seq: number): boolean {
    return log === this.live || !this.everBehind.has(instance.id) || instance.entry(index)?.seq === seq;
  }

  logAt(seq: number): Log {
    return seq > this.live.dropped ? this.live : this.kept;
  }

  snapshotAt(id: string, seq: number): Snapshot | undefined {
    const log = this.logAt(seq);
    const instance = log.instances.get(id);
    const index = instance?.indexAt(seq) ?? -1;
    return instance && index >= instance.first ? { stretch: this, log, instance, index } : undefined;
  }

  private meet({ name, instance }: StoreEvent): void {
    if (!this.firstInstances.has(name)) this.firstInstances.set(name, instance);
  }

  /** An event with no row of its own is kept if it says more about one that may have a row. */
  private keepDetail(event: LogEvent): void {
    const isOfKeptRequest = 'request' in event && this.kept.exchanges.has(event.request);
    if (isOfKeptRequest || event.type === 'source') this.kept.append(event);
  }

  private keep(event: Listable, instance: Instance | undefined, wanted: boolean): void {
    if (event.type === 'store') this.meet(event);
    if (event.type === 'destroy') this.behind.delete(event.instance);
    if (event.type === 'state' && instance) {
      const index = instance.indexAt(event.seq);
      if (index % REPLAY_EVERY === 0) instance.stateAt(index);
      if (wanted) this.catchUp(instance, index, event);
      else this.fallBehind(instance, index);
    }
    // Later changes need their store, even if its coming and going is not listed.
    if (wanted || event.type === 'store' || event.type === 'destroy') this.kept.append(event);
  }

  /** Notes that `kept` lacks the snapshot at `index`. */
  private fallBehind(instance: Instance, index: number): void {
    this.everBehind.add(instance.id);
    if (!this.behind.has(instance.id)) this.behind.set(instance.id, instance.stateAt(index - 1));
  }

  /** Gives a store in `kept` the changes that it skipped before `next`, in one step with no cause. */
  private catchUp(instance: Instance, index: number, next: StateEvent): void {
    const stale = this.behind.get(instance.id);
    if (stale === undefined) return;
    this.behind.delete(instance.id);
    const patch = bridgingPatch(stale, instance.stateAt(index - 1));
    const { seq, t, route } = next;
    this.kept.append({ type: 'state', seq: seq - 0.5, t, route, instance: instance.id, patch, by: 'unlisted changes' });
  }

  private list(event: Listable): Entry {
    const instance = 'instance' in event ? this.live.instances.get(event.instance) : undefined;
    const entry: Entry = {
      stretch: this,
      event,
      seq: event.seq,
      at: this.live.load.startedAt + event.t,
      store: instance?.store.name,
      ofComponent: instance?.store.scope === 'component',
      index: instance?.indexAt(event.seq),
    };
    this.entries.push(entry);
    if (isSnapshot(entry) && event.cause) {
      const request = this.entryAt(responseBehind(this.live, event)?.request.seq);
      if (request) (request.produced ??= []).push(entry);
    }
    return entry;
  }
}

const isPending = (exchange: Exchange | undefined): boolean => !!exchange && !exchange.response;

function baseAt(log: Log, seq: number): Base {
  // Where the log itself begins, it has more than the states: the latest changes of each store, and their causes.
  const own = seq === log.dropped ? log.since(0, 0).base : undefined;
  if (own) return { ...own, instances: own.instances.map((instance) => instance.past ?? instance) };
  const requests = [...log.exchanges.values()].filter(({ response }) => !response || response.seq > seq);
  const instances = [...log.instances.values()].filter(({ store }) => store.seq <= seq);
  return {
    seq,
    standing: [...log.sources.values(), ...requests.map(({ request }) => request)].filter((event) => event.seq <= seq),
    instances: instances.map((instance) => {
      const index = instance.indexAt(seq);
      const last = instance.entry(index);
      const store = { ...instance.store, state: instance.stateAt(index) };
      return { store, index, last: last?.type === 'state' ? last : undefined };
    }),
  };
}
