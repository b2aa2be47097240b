import { signal } from '@preact/signals';
import { messageOf } from '../../../core/protocol/peer.ts';
import type { Feed } from './feed.ts';
import type { Entry } from './history/entry.ts';

/** Puts a frame's stores back as they were at an entry. The page keeps live values wherever the log has a mark. */
export class TimeTravel {
  /** Where the app was last put back to. Absent in the present. */
  readonly destination = signal<Entry | undefined>(undefined);
  /** The instances that are in the past. */
  private readonly moved = new Map<Feed, Set<string>>();

  /** Why the app cannot go back to an entry, if it cannot. */
  obstacle(entry: Entry): string | undefined {
    const { feed } = entry.stretch;
    if (!feed.connected) return 'This entry is from a page that has since reloaded or closed.';
    if (feed.page.load.mode === 'structure') return 'Only structure is recorded, so there are no values to put back.';
    const own = 'instance' in entry.event ? feed.log?.instances.get(entry.event.instance) : undefined;
    if (own?.destroyedAt !== undefined) return 'This store instance has been destroyed.';
    if (own && !own.store.restorable) return 'This store gave Stellar no way to write to it.';
    return undefined;
  }

  async goTo(entry: Entry): Promise<void> {
    const { stretch, seq } = entry;
    const { feed } = stretch;
    const moved = this.moved.get(feed) ?? new Set();
    const targets = [...(feed.log?.instances.values() ?? [])]
      .filter(({ store, destroyedAt }) => store.restorable && destroyedAt === undefined)
      .map(({ id }) => stretch.snapshotAt(id, seq))
      .filter((snapshot) => snapshot !== undefined);
    if (!targets.length) throw new Error('No store that was there at that entry can still be written to.');
    this.moved.set(feed, moved);
    await each(targets, async ({ instance, index }) => {
      const [state, seq] = [instance.stateAt(index), instance.entry(index)?.seq];
      await feed.act('restore', { instance: instance.id, state, seq });
      moved.add(instance.id);
      this.destination.value = entry;
    });
  }

  async returnToPresent(): Promise<void> {
    for (const [feed, moved] of this.moved) {
      await each([...moved], async (instance) => {
        const alive = feed.connected && feed.log?.instances.get(instance)?.destroyedAt === undefined;
        if (alive) await feed.act('restore', { instance });
        moved.delete(instance);
      });
    }
    this.moved.clear();
    this.destination.value = undefined;
  }
}

/** One store that refuses does not keep the others from moving. */
async function each<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  const outcomes = await Promise.allSettled(items.map(work));
  const reasons = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? messageOf(outcome.reason) : []));
  if (reasons.length) throw new Error([...new Set(reasons)].join(' '));
}
