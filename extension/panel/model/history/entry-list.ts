import { type Signal, signal } from '@preact/signals';
import type { LogEvent } from '../../../../core/log/events.ts';
import { latestOf } from '../../../../core/queries/stores.ts';
import type { Op } from '../../../../core/values/patch.ts';
import { formatPath } from '../../../../core/values/path.ts';
import { textHas, valueHas } from '../values/search.ts';
import { type Entry, isMarker, isSnapshot, type Listed, type Snapshot } from './entry.ts';
import { FilteredList, type Test } from './filtered-list.ts';
import type { History } from './history.ts';
import { isMuted, triggerNames } from './mutes.ts';
import { inScope, type Scope } from './stores.ts';

/** The history as the person has narrowed it down. */
export class EntryList {
  readonly scope = signal<Scope | undefined>(undefined);
  readonly search = signal('');
  /** The entry that the selected one is compared with, in place of the one before it. */
  readonly baseline = signal<Entry | undefined>(undefined);
  readonly list: FilteredList<Listed>;
  private readonly history: History;

  constructor(history: History, showEvents: Signal<boolean>) {
    this.history = history;
    this.list = history.followers.entries = new FilteredList(
      () => history.entries,
      () => this.makeTest(showEvents.value),
    );
  }

  /** The state that an entry left behind. */
  snapshotOf(entry: Entry | undefined): Snapshot | undefined {
    const event = entry?.event;
    return event && 'instance' in event ? entry.stretch.snapshotAt(event.instance, entry.seq) : undefined;
  }

  /** The present state of the chosen store, or else of the one that changed last. It is right even while muted. */
  present(): Snapshot | undefined {
    const scope = this.scope.value;
    const latest = this.list.shown.value.findLast(isSnapshot);
    if (!scope && latest) return latest.stretch.snapshotAt(latest.event.instance, Infinity);
    for (const stretch of this.history.stretches.toReversed()) {
      const all = [...stretch.live.instances.values()];
      const candidates = all.filter(({ id, store }) => inScope(scope, stretch.feed, store.name, id));
      if (candidates.length) return stretch.snapshotAt(latestOf(candidates).id, Infinity);
    }
    return undefined;
  }

  private makeTest(showEvents: boolean): Test<Listed> {
    const scope = this.scope.value;
    const mutes = this.history.mutes.value;
    const needle = this.search.value.trim().toLowerCase();
    return (entry) => {
      if (isMarker(entry)) return !needle && (!scope || scope.frameId === entry.stretch.feed.frameId);
      const event = entry.event as LogEvent;
      const { stretch, store, seq } = entry;
      const listed =
        'instance' in event
          ? inScope(scope, stretch.feed, store, event.instance)
          : showEvents || (!scope && event.type === 'trigger' && event.kind === 'error');
      return listed && !isMuted(mutes, stretch.logAt(seq), event, store) && (!needle || mentions(entry, needle));
    };
  }
}

/** Whether the text is in what an entry changed, or in the name of its store, method or triggers. */
function mentions({ stretch, store, seq, event }: Entry, needle: string): boolean {
  if (textHas(store, needle)) return true;
  if (event.type === 'store' && valueHas(event.state, needle)) return true;
  if (event.type === 'trigger' && valueHas(event.payload, needle)) return true;
  if (event.type === 'state' && (textHas(event.by, needle) || event.patch.some((op) => opHas(op, needle)))) return true;
  return triggerNames(stretch.logAt(seq), event as LogEvent).some((name) => textHas(name, needle));
}

function opHas(op: Op, needle: string): boolean {
  if (textHas(formatPath(op.path), needle)) return true;
  if (op.op === 'items') return op.runs.some((run) => 'add' in run && valueHas(run.add, needle));
  return op.op === 'set' && valueHas(op.value, needle);
}
