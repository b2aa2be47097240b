import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import type { Whereabouts } from '../values/explain-redaction.ts';

export function isComponent({ store }: Instance): boolean {
  return store.scope === 'component';
}

/** The instances of each store name, oldest first. Shared stores come before components' state. */
export function storesOf(log: Log): Map<string, Instance[]> {
  const stores = new Map<string, Instance[]>();
  const all = [...log.instances.values()];
  for (const instance of [...all.filter((one) => !isComponent(one)), ...all.filter(isComponent)]) {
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

/** The latest instance of each store, with components' state apart. An app that has no other state has that as its stores. */
export function latestStores(log: Log): { shared: Instance[]; components: Instance[] } {
  const latest = [...storesOf(log).values()].map(latestOf);
  const shared = latest.filter((instance) => !isComponent(instance));
  return shared.length ? { shared, components: latest.filter(isComponent) } : { shared: latest, components: [] };
}

/** Where a store's values stand, for the line of config that would keep one. Only a declared store has a description. */
export function whereaboutsOf({ store }: Instance): Whereabouts {
  return { declared: !store.found && store.description !== undefined, owner: store.name };
}
