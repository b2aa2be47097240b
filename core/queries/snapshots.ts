import type { Mode, SnapshotEvent, StateEvent, StoreInfo } from '../log/events.ts';
import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import { isObject, type Json, present, TYPE, VALUE } from '../values/encoded.ts';
import { weigh } from '../values/weigh.ts';
import { responseBehind, triggerOf } from './chain.ts';
import { latestOf, storesOf } from './stores.ts';
import { originOf } from './wording.ts';

/** Roughly the most state that the histories of one store's entry hold, since each snapshot is a whole copy. */
const ENTRY_CHARS = 2e6;

/** Present on every output unless values were sanitized as usual. */
export interface ModeMark {
  mode?: Exclude<Mode, 'sanitized'>;
}

export type Shape = string | { [key: string]: Shape };

export interface StateSnapshot extends ModeMark {
  index: number;
  /** Epoch milliseconds. */
  timestamp: number;
  state: Json;
  route: string;
  inferredShape: Shape;
  trigger?: string;
  httpEventId?: string;
  by?: string;
  source?: string;
  note?: StateEvent['note'];
}

export interface InstanceEntry {
  id: string;
  name: string;
  /** Epoch milliseconds. */
  registeredAt: number;
  destroyedAt?: number;
  history: StateSnapshot[];
}

export interface StoreEntry extends StoreInfo, InstanceEntry, ModeMark {
  instances: InstanceEntry[];
}

export function modeOf({ load: { mode } }: Log): ModeMark {
  return mode === 'sanitized' ? {} : { mode };
}

export function epochOf(log: Log, t: number): number {
  return Math.round(log.load.startedAt + t);
}

function shapeOf(value: Json): Shape {
  if (!isObject(value)) return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  if (value[TYPE] === 'undefined' || VALUE in value) return value[TYPE] as string;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, shapeOf(child)]));
}

/** The last `count` snapshots held, oldest first, each with its whole state. */
export function historyOf(log: Log, instance: Instance, count: number): StateSnapshot[] {
  const history: StateSnapshot[] = [];
  for (let index = Math.max(instance.first, instance.last + 1 - Math.floor(count)); index <= instance.last; index++) {
    const event = instance.entry(index) as SnapshotEvent;
    const state = present(instance.stateAt(index));
    history.push({
      index,
      timestamp: epochOf(log, event.t),
      state,
      route: event.route,
      inferredShape: shapeOf(state),
      trigger: triggerOf(log, event),
      httpEventId: responseBehind(log, event)?.request.seq.toString(),
      ...(event.type === 'state' && { ...originOf(log, event), note: event.note }),
      ...modeOf(log),
    });
  }
  return history;
}

/** A store with all its instances, and one of them at the top level. */
export function storeEntry(log: Log, all: Instance[], chosen = latestOf(all)): StoreEntry {
  const instances = all.map((instance): InstanceEntry => {
    const { id, store, destroyedAt } = instance;
    const count = ENTRY_CHARS / all.length / (weigh(store.state) + weigh(instance.stateAt()));
    return {
      id,
      name: store.name,
      registeredAt: epochOf(log, store.t),
      destroyedAt: destroyedAt === undefined ? undefined : epochOf(log, destroyedAt),
      history: historyOf(log, instance, Math.max(2, count)),
    };
  });
  const { description, sourceHint, typeDefinition } = chosen.store;
  const entry = instances[all.indexOf(chosen)] as InstanceEntry;
  return { ...entry, description, sourceHint, typeDefinition, instances, ...modeOf(log) };
}

/** The content of `.stellar/snapshot.json`. */
export function savedState(log: Log): ModeMark & { formatVersion: 1; savedAt: string; stores: StoreEntry[] } {
  const stores = [...storesOf(log).values()].map((instances) => storeEntry(log, instances));
  return { formatVersion: 1, savedAt: new Date().toISOString(), ...modeOf(log), stores };
}
