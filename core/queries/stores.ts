import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';

/** The instances of each store name, oldest first. */
export function storesOf(log: Log): Map<string, Instance[]> {
  const stores = new Map<string, Instance[]>();
  for (const instance of log.instances.values()) {
    const { name } = instance.store;
    if (!stores.get(name)?.push(instance)) stores.set(name, [instance]);
  }
  return stores;
}

/** The latest live instance, else the one that was destroyed last. There must be at least one. */
export function latestOf(instances: Instance[]): Instance {
  return instances.reduce((a, b) => ((b.destroyedAt ?? Infinity) >= (a.destroyedAt ?? Infinity) ? b : a));
}

/** The instance of a store with that id, or with no id its latest. */
export function pickInstance(log: Log, name: string, id?: string): Instance | undefined {
  const instances = storesOf(log).get(name);
  return instances && (id ? instances.find((instance) => instance.id === id) : latestOf(instances));
}
