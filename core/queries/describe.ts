import type { Instance } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import { latestOf, storesOf } from './stores.ts';

/** Times are in milliseconds since the recorder started. */
interface Lifetime {
  registeredAt: number;
  destroyedAt: number | null;
  snapshotCount: number;
}

export interface StoreDescription extends Lifetime {
  name: string;
  description: string | null;
  sourceHint: string | null;
  /** Stellar found it; the app did not declare it. */
  found?: true;
  scope?: 'component';
  instances: (Lifetime & { id: string })[];
}

export const LAZY_CAVEAT = 'A store is listed once it is injected, so lazy routes may add more.';

function lifetimeOf({ store, destroyedAt, last }: Instance): Lifetime {
  return { registeredAt: store.t, destroyedAt: destroyedAt ?? null, snapshotCount: last + 1 };
}

/** Each store with the times of its latest instance, and the snapshots of all of them counted. */
export function describeStores(log: Log): StoreDescription[] {
  return [...storesOf(log)].map(([name, instances]) => {
    const latest = latestOf(instances);
    const { description = null, sourceHint = null, found, scope } = latest.store;
    return {
      name,
      description,
      sourceHint,
      ...(found && { found }),
      ...(scope && { scope }),
      ...lifetimeOf(latest),
      snapshotCount: instances.reduce((count, { last }) => count + last + 1, 0),
      instances: instances.map((instance) => ({ id: instance.id, ...lifetimeOf(instance) })),
    };
  });
}
