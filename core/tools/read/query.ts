import type { Instance } from '../../log/instance.ts';
import type { Log } from '../../log/log.ts';
import { LAZY_CAVEAT } from '../../queries/describe.ts';
import { latestOf, latestStores, storesOf } from '../../queries/stores.ts';
import { oneLine, preview } from '../../queries/text.ts';
import type { Recording } from '../../recording/recording.ts';
import type { ToolContext } from '../context.ts';

/** The arguments of the read tools, as the table has them. */
export interface ReadArguments {
  name?: string;
  instance?: string;
  path?: string;
  cursor?: string;
  load?: number;
  at?: number;
  computeds?: boolean;
  n?: number;
  from?: number;
  to?: number;
  method?: string;
  url?: string;
  errorsOnly?: boolean;
  id?: number;
  action?: 'start' | 'stop' | 'list' | 'get' | 'compare';
  replay?: boolean;
  with?: string;
  type?: string;
  since?: number;
  target?: string;
  interactions?: boolean;
}

/** One call to a read tool. A tool that cannot answer throws an error that names the next step. */
export interface Query {
  context: ToolContext;
  /** The load that was asked about. */
  log: Log;
  args: ReadArguments;
  /** How many characters the answer may have. */
  room: number;
  /** Present where the caller can draw a recording's timeline beside the answer. */
  draw?(recording: Recording): void;
}

export const NO_STORES =
  'Stellar runs in this page, but no store has registered. Add withStellarDevtools("Name") to a Signal Store, ' +
  `call connectStore(), or add withStoreDiscovery(), then open a page that uses it. ${LAZY_CAVEAT}`;

export const NO_CONTROL =
  'This app has not let agents see or operate its UI. Turn on "Let agents operate" in the Stellar tab of DevTools, ' +
  'or add withAgentControl() to provideStellar() or startStellar(). Then reload.';

const MOST_NAMES = 40;

/** Names for an error message, those most like `wanted` first. */
export function namesText(names: Iterable<string>, wanted = ''): string {
  const stem = wanted.toLowerCase().slice(0, 4);
  const unlike = (name: string): number => (name.toLowerCase().includes(stem) ? 0 : 1);
  const all = [...names].sort((a, b) => unlike(a) - unlike(b));
  const shown = all.slice(0, MOST_NAMES).map((name) => oneLine(name, 80));
  return shown.join(', ') + (all.length > MOST_NAMES ? ` and ${all.length - MOST_NAMES} more` : '');
}

/** The latest instance of every shared store. */
export function everyStore({ log }: Query): Instance[] {
  if (!log.instances.size) throw new Error(NO_STORES);
  return latestStores(log).shared;
}

/** The one line that components' state gets in a reply about everything. Empty if there is none. */
export function componentsText({ log }: Query): string {
  const stores = storesOf(log);
  const names = latestStores(log).components.map(({ store: { name } }) => {
    const count = stores.get(name)?.length ?? 0;
    return count > 1 ? `${name} ×${count}` : name;
  });
  return names.length ? `Components' state, by name or with stellar_why and a target: ${namesText(names)}.` : '';
}

/** The instance that the arguments name. An instance id will do as a name. */
export function chosenStore({ context, log, args: { name = '', instance: id } }: Query): Instance {
  const stores = storesOf(log);
  const instances = stores.get(name);
  if (!instances) {
    const byId = log.instances.get(name || (id ?? ''));
    if (byId) return byId;
    const back = [...(context.earlier?.() ?? [])].reverse().findIndex((old) => storesOf(old).has(name)) + 1;
    const elsewhere = back ? ` An earlier page load had it: pass load: ${back}.` : '';
    const known = stores.size ? `Known: ${namesText(stores.keys(), name)}.` : NO_STORES;
    throw new Error(`No store ${preview(name || id)}. ${known}${elsewhere}`);
  }
  const instance = id ? instances.find((one) => one.id === id || one.id === `${name}#${id}`) : latestOf(instances);
  if (instance) return instance;
  const known = namesText(instances.map((one) => one.id).reverse());
  throw new Error(`${oneLine(name)} has no instance ${preview(id)}. Known: ${known}.`);
}

/** A snapshot index from an argument. A negative one counts back from the latest. */
export function snapshotIndex({ id, first, last }: Instance, given: number): number {
  const index = given < 0 ? last + given : given;
  if (index >= first && index <= last) return index;
  const gone = first ? ' Older ones are no longer held; the DevTools panel keeps more while it is open.' : '';
  throw new Error(`${oneLine(id)} has no snapshot ${given}. It has ${first} to ${last}.${gone}`);
}

export function instanceText({ id, destroyedAt }: Instance): string {
  return oneLine(id) + (destroyedAt === undefined ? '' : ' (destroyed)');
}

/** Time since the page's recorder started. */
export function timeText(t: number): string {
  return `${(t / 1000).toFixed(3)}s`;
}
