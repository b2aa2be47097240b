import { signal } from '@preact/signals';
import { messageOf } from '../../../core/protocol/peer.ts';
import { oneLine } from '../../../core/queries/text.ts';
import type { Feed } from './tab/feed.ts';
import type { Entry, Snapshot } from './history/entry.ts';

const MOST_NAMED = 8;
const LONGEST_NAME = 120;
/** How the page names the root of a state. */
const WHOLE_STATE = '(state)';

/** A frame that is in the past. */
export interface Jump {
  to: Entry;
  /** The stores and values that could not be put back, as in `Cart.total`. */
  stayed: string[];
}

/** As in `Cart.total, Session and 3 more`. */
export function stayedText({ stayed }: Jump): string {
  const named = stayed.slice(0, MOST_NAMED).map((name) => oneLine(name, LONGEST_NAME));
  return named.join(', ') + (stayed.length > MOST_NAMED ? ` and ${stayed.length - MOST_NAMED} more` : '');
}

/** Puts a frame's stores back as they were at an entry. The page keeps live values wherever the log has a mark. */
export class TimeTravel {
  readonly jumps = signal<Jump[]>([]);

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
    const stayed = unmovedStores(entry, targets);
    await each(targets, async ({ instance, index }) => {
      const { id, store } = instance;
      const answer = await feed.act('restore', {
        instance: id,
        state: instance.stateAt(index),
        seq: instance.entry(index)?.seq,
      });
      const name = stretch.nameOf(id, store.name);
      const paths: unknown[] = Array.isArray(answer?.stayed) ? answer.stayed : [];
      for (const path of paths) stayed.add(path === WHOLE_STATE ? name : `${name}.${String(path)}`);
      this.jumps.value = [...this.elsewhere(feed), { to: entry, stayed: [...stayed] }];
    });
  }

  /** The page remembers its present, so this works for a jump that an earlier panel made too. */
  async returnToPresent(feed: Feed): Promise<void> {
    await each(writable(feed), (instance) => feed.act('restore', { instance }));
    this.jumps.value = this.elsewhere(feed);
  }

  private elsewhere(feed: Feed): Jump[] {
    return this.jumps.peek().filter(({ to: { stretch } }) => stretch.feed !== feed && stretch.feed.connected);
  }
}

/** The stores that have changed since an entry, and that a jump to it leaves as they are. */
function unmovedStores({ stretch, seq }: Entry, targets: Snapshot[]): Set<string> {
  const moved = new Set(targets.map(({ instance }) => instance.id));
  const unmoved = [...stretch.live.instances.values()].filter((instance) => {
    const wasThere = instance.store.seq <= seq && instance.destroyedAt === undefined;
    return wasThere && !moved.has(instance.id) && instance.indexAt(seq) < instance.last;
  });
  return new Set(unmoved.map(({ store }) => store.name));
}

function writable({ log }: Feed): string[] {
  const instances = [...(log?.instances.values() ?? [])];
  return instances
    .filter(({ store, destroyedAt }) => store.restorable && destroyedAt === undefined)
    .map(({ id }) => id);
}

/** One store that refuses does not keep the others from moving. */
async function each<T>(items: T[], work: (item: T) => Promise<unknown>): Promise<void> {
  const outcomes = await Promise.allSettled(items.map(work));
  const reasons = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? messageOf(outcome.reason) : []));
  if (reasons.length) throw new Error([...new Set(reasons)].join(' '));
}
