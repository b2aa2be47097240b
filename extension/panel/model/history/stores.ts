import type { Instance } from '../../../../core/log/instance.ts';
import { storesOf } from '../../../../core/queries/stores.ts';
import type { Feed } from '../tab/feed.ts';
import type { History } from './history.ts';

/** One store of one frame, or one of its instances. It goes on meaning the same after a reload. */
export interface Scope {
  frameId: number;
  store: string;
  instance?: string;
}

export interface StoreRow {
  scope: Scope;
  feed: Feed;
  instances: Instance[];
}

export function inScope(scope: Scope | undefined, feed: Feed, store: string | undefined, instance: string): boolean {
  if (!scope) return true;
  return scope.frameId === feed.frameId && scope.store === store && (scope.instance ?? instance) === instance;
}

export function sameScope(a: Scope | undefined, b: Scope | undefined): boolean {
  return a?.frameId === b?.frameId && a?.store === b?.store && a?.instance === b?.instance;
}

/** The loads whose stores are on show: the connected ones, or with none the last that the history has. */
export function shownFeeds(connected: Feed[], history: History): Feed[] {
  return connected.length ? connected : history.stretches.slice(-1).map(({ feed }) => feed);
}

/** Each store, followed by its instances where it has several. */
export function storeRows(feeds: readonly Feed[]): StoreRow[] {
  return feeds.flatMap((feed) =>
    [...(feed.log ? storesOf(feed.log) : [])].flatMap(([store, instances]) => {
      const scope = { frameId: feed.frameId, store };
      const each = instances.map((one) => ({ scope: { ...scope, instance: one.id }, feed, instances: [one] }));
      return [{ scope, feed, instances }, ...(each.length > 1 ? each : [])];
    }),
  );
}
