import type { DestroyEvent, RequestEvent, SnapshotEvent, TriggerEvent } from '../../../../core/log/events.ts';
import type { Instance } from '../../../../core/log/instance.ts';
import type { Exchange, Log } from '../../../../core/log/log.ts';
import { actionBehind, isDispatched } from '../../../../core/queries/chain.ts';
import { firstWhere } from '../basics/first-where.ts';
import type { Feed } from '../tab/feed.ts';

/** What the history says of itself: that a page loaded, or that it lacks some events. */
export type Marker = { type: 'load'; url: string } | { type: 'gap'; missed: number; why: 'lost' | 'paused' };

export type Listed = SnapshotEvent | DestroyEvent | TriggerEvent | RequestEvent | Marker;

/** One state of one store instance. */
export interface Snapshot {
  stretch: Stretch;
  log: Log;
  instance: Instance;
  index: number;
}

/** An unbroken part of one load, as the history has it. */
export interface Stretch {
  readonly feed: Feed;
  /** The feed's log, where muted events push out older ones like any other. */
  readonly live: Log;
  /** Shares the events of `live` but lacks the muted ones, and so holds real history for longer. */
  readonly kept: Log;
  /** The log that knows most about an event. */
  logAt(seq: number): Log;
  entryAt(seq: number | undefined): Entry | undefined;
  /** Whether an entry has not been folded away. */
  holds(entry: Entry): boolean;
  /** A store's name stands for its first instance. Later ones go by their ids. */
  nameOf(id: string, store: string): string;
  /** The state of an instance once event `seq` had happened. */
  snapshotAt(id: string, seq: number): Snapshot | undefined;
  /** Whether a snapshot is sure to be the state at that event. In `kept`, a store with skipped changes may lag. */
  isExact(snapshot: Snapshot, seq: number): boolean;
}

/** A row of the history or of the HTTP list. */
export interface Entry<E extends Listed = Listed> {
  stretch: Stretch;
  event: E;
  seq: number;
  /** Epoch milliseconds, which order the entries of all frames and loads. */
  at: number;
  /** The store's name, for an event of a store. */
  store?: string;
  /** Whether that store is one component's own state. */
  ofComponent?: boolean;
  /** The snapshot's index in its instance, as the page and agents count. */
  index?: number;
  /** For a request: the changes that its response produced. */
  produced?: Entry<SnapshotEvent>[];
}

export function isSnapshot(entry: Entry | undefined): entry is Entry<SnapshotEvent> {
  return entry?.event.type === 'state' || entry?.event.type === 'store';
}

export function isRequest(entry: Entry | undefined): entry is Entry<RequestEvent> {
  return entry?.event.type === 'request';
}

export function isMarker(entry: Entry): entry is Entry<Marker> {
  return entry.event.type === 'load' || entry.event.type === 'gap';
}

export function exchangeOf({ stretch, seq, event }: Entry<RequestEvent>): Exchange {
  return stretch.kept.exchanges.get(seq) ?? { request: event };
}

/** An error that the app threw or logged. */
export function isError({ event }: Entry): boolean {
  if (event.type !== 'trigger') return false;
  return event.kind === 'error' || (event.kind === 'console' && event.label.startsWith('error'));
}

/** The action or NgRx event that an entry is, or that made it if it is a change. */
export function actionOf({ stretch, seq, event }: Entry): TriggerEvent | undefined {
  if (event.type === 'state') return actionBehind(stretch.logAt(seq), event);
  return event.type === 'trigger' && isDispatched(event.kind) ? event : undefined;
}

/** A library's own housekeeping, such as RTK Query's count of subscribers, and the changes that it makes. */
export function isBookkeeping(entry: Entry): boolean {
  const trigger = entry.event.type === 'trigger' ? entry.event : actionOf(entry);
  return !!trigger?.routine;
}

/** Adds entries to a list that is in order of time. It costs what the two overlap, not what the list holds. */
export function mergeByTime<E extends Entry>(list: E[], added: readonly E[]): void {
  const earliest = added.reduce((least, { at }) => Math.min(least, at), Infinity);
  const later = list.splice(list.findLastIndex(({ at }) => at <= earliest) + 1);
  for (const entry of later.concat(added).sort((a, b) => a.at - b.at)) list.push(entry);
}

/** Finds an entry in a list that is in order of time, or gives -1. */
export function placeOf(list: readonly Entry[], entry: Entry | undefined): number {
  if (!entry) return -1;
  let place = firstWhere(list, ({ at }) => at >= entry.at);
  while (list[place] !== entry && list[place]?.at === entry.at) place++;
  return list[place] === entry ? place : -1;
}
