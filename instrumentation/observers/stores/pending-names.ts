import { later } from '../../recorder/unseen.ts';

/** Readers wait no longer than this for a store's name. */
const PATIENCE_MS = 1_500;

/** The stores whose names are being looked up in the source. A store is renamed only while no copy of the log has it. */
export interface PendingNames {
  await(naming: Promise<string | undefined>, rename: (name: string) => void): void;
  /** Calls back once no name is pending: at once, if none is. */
  whenSettled(callback: () => void): void;
  isSettled(): boolean;
  /** Leaves the pending stores with the names that they have. */
  giveUp(): void;
}

export function createPendingNames(): PendingNames {
  const pending = new Set<object>();
  const waiting: (() => void)[] = [];

  function settle(): void {
    if (!pending.size) for (const callback of waiting.splice(0)) callback();
  }

  return {
    await(naming, rename) {
      const entry = {};
      pending.add(entry);
      const end = (name?: string): void => {
        if (pending.delete(entry) && name) rename(name);
        settle();
      };
      naming.then(end, () => end());
      // The wait counts from when a reader first asks, since until then nobody is held up.
      if (waiting.length) later(end, PATIENCE_MS);
    },
    whenSettled(callback) {
      if (!pending.size) return callback();
      const awaited = [...pending];
      waiting.push(callback);
      later(() => {
        for (const entry of awaited) pending.delete(entry);
        settle();
      }, PATIENCE_MS);
    },
    isSettled: () => !pending.size,
    giveUp() {
      pending.clear();
      settle();
    },
  };
}
