import type { Instance } from '../../../../core/log/instance.ts';
import { storesOf } from '../../../../core/queries/stores.ts';
import type { Feed } from '../tab/feed.ts';
import type { Entry } from './entry.ts';
import type { History } from './history.ts';

/** One store of one frame, or one of its instances. It goes on meaning the same after a reload. */
export interface StoreScope {
  frameId: number;
  store: string;
  instance?: string;
}

/** `components` is the state of all components together. */
export type Scope = StoreScope | 'components';

export interface StoreRow {
  scope: Scope;
  name: string;
  /** The load of a store that is not in the top frame. */
  subframe?: Feed;
  depth: number;
  instances: Instance[];
}

interface Store {
  scope: StoreScope;
  feed: Feed;
  instances: Instance[];
}

export function inScope(
  scope: Scope | undefined,
  feed: Feed,
  { store, ofComponent }: Pick<Entry, 'store' | 'ofComponent'>,
  instance: string,
): boolean {
  if (!scope) return true;
  if (scope === 'components') return !!ofComponent;
  return scope.frameId === feed.frameId && scope.store === store && (scope.instance ?? instance) === instance;
}

function sameStore(a: Scope | undefined, b: StoreScope): a is StoreScope {
  return typeof a === 'object' && a.frameId === b.frameId && a.store === b.store;
}

export function sameScope(a: Scope | undefined, b: Scope | undefined): boolean {
  return typeof b === 'object' ? sameStore(a, b) && a.instance === b.instance : a === b;
}

/** The loads whose stores are on show: the connected ones, or with none the last that the history has. */
export function shownFeeds(connected: Feed[], history: History): Feed[] {
  return connected.length ? connected : history.stretches.slice(-1).map(({ feed }) => feed);
}

function storesIn(feed: Feed): Store[] {
  const stores = feed.log ? [...storesOf(feed.log)] : [];
  return stores.map(([store, instances]) => ({ scope: { frameId: feed.frameId, store }, feed, instances }));
}

function rowsOf({ scope, feed, instances }: Store, depth: number, withInstances: boolean): StoreRow[] {
  const own = { scope, name: scope.store, subframe: feed.frameId ? feed : undefined, depth, instances };
  if (!withInstances || instances.length < 2) return [own];
  const each = instances.map((one) => ({
    scope: { ...scope, instance: one.id },
    name: one.id,
    depth: depth + 1,
    instances: [one],
  }));
  return [own, ...each];
}

/**
 * The shared stores, each followed by its instances where it has several. Then one row for all components, which
 * opens into them while it is chosen. Of those, only the chosen one shows its instances.
 */
export function storeRows(feeds: readonly Feed[], chosen: Scope | undefined): StoreRow[] {
  const stores = feeds.flatMap(storesIn);
  const isComponent = ({ instances }: Store): boolean => instances[0]?.store.scope === 'component';
  const components = stores.filter(isComponent);
  const rows = stores.filter((store) => !isComponent(store)).flatMap((store) => rowsOf(store, 0, true));
  if (!components.length) return rows;

  const instances = components.flatMap((component) => component.instances);
  rows.push({ scope: 'components', name: `Components (${components.length})`, depth: 0, instances });
  const isOpen = chosen === 'components' || components.some(({ scope }) => sameStore(chosen, scope));
  return isOpen ? rows.concat(components.flatMap((one) => rowsOf(one, 1, sameStore(chosen, one.scope)))) : rows;
}
