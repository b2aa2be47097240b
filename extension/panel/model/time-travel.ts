import { signal } from '@preact/signals';
import { messageOf } from '../../../core/protocol/peer.ts';
import type { Feed } from './tab/feed.ts';
import type { Entry } from './history/entry.ts';

/** Puts a frame's stores back as they were at an entry. The page keeps live values wherever the log has a mark. */
export class TimeTravel {
  /** For each frame that is in the past, the entry that it was put back to. */
  readonly destinations = signal<Entry[]>([]);

  /** Why the app cannot go back to an entry, if it cannot. */
  obstacle({ stretch: { feed }, event }: Entry): string | undefined {
    if (!feed.connected) return 'This entry is from a page that has since reloaded or closed.';
    if (feed.page.load.mode === 'structure') return 'Only structure is recorded, so there are no values to put back.';
    const own = 'instance' in event ? feed.log?.instances.get(event.instance) : undefined;
    if (own?.destroyedAt !== undefined) return 'This store instance has been destroyed.';
    if (own && !own.store.restorable) return 'This store gave Stellar no way to write to it.';
    return undefined;
  }

  async goTo(entry: Entry): Promise<void> {
    const { stretch } = entry;
    const { feed } = stretch;
    const targets = writable(feed)
      .flatMap((id) => stretch.snapshotAt(id, entry.seq) ?? [])
      .filter((snapshot) => stretch.isExact(snapshot, entry.seq));
    if (!targets.length) throw new Error('No store that was there at that entry can still be written to.');
    await each(targets, async ({ instance, index }) => {
      const [state, seq] = [instance.stateAt(index), instance.entry(index)?.seq];
      await feed.act('restore', { instance: instance.id, state, seq });
      this.destinations.value = [...this.elsewhere(feed), entry];
    });
  }

  /** The page remembers its present, so this works for a jump that an earlier panel made too. */
  async returnToPresent(feed: Feed): Promise<void> {
    await each(writable(feed), (instance) => feed.act('restore', { instance }));
    this.destinations.value = this.elsewhere(feed);
  }

  private elsewhere(feed: Feed): Entry[] {
    return this.destinations.peek().filter(({ stretch }) => stretch.feed !== feed && stretch.feed.connected);
  }
}

function writable({ log }: Feed): string[] {
  const instances = [...(log?.instances.values() ?? [])];
  return instances
    .filter(({ store, destroyedAt }) => store.restorable && destroyedAt === undefined)
    .map(({ id }) => id);
}

/** One store that refuses does not keep the others from moving. */
async function each<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  const outcomes = await Promise.allSettled(items.map(work));
  const reasons = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? messageOf(outcome.reason) : []));
  if (reasons.length) throw new Error([...new Set(reasons)].join(' '));
}
