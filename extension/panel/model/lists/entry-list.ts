import { computed, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import { latestOf } from '../../../../core/queries/stores.ts';
import { type Entry, isBookkeeping, isRequest, isSnapshot, type Listed, type Snapshot } from '../history/entry.ts';
import type { History } from '../history/history.ts';
import { inScope, type Scope } from '../history/stores.ts';
import { Story } from '../story/story.ts';
import { StoryRows } from '../story/story-rows.ts';
import { flatListTest, type Narrowing, storyFilter } from './entry-filter.ts';
import { FilteredList } from './filtered-list.ts';

interface ListPreferences {
  grouped: Signal<boolean>;
  showEvents: Signal<boolean>;
}

/** The history as the person has narrowed it down, flat and grouped, and what they have selected in it. */
export class EntryList {
  readonly scope = signal<Scope | undefined>(undefined);
  readonly search = signal('');
  readonly chosen = signal<Entry | undefined>(undefined);
  /** The chosen entry, for as long as it is listed. */
  readonly selected = computed(() => (this.lists(this.chosen.value) ? this.chosen.value : undefined));
  /** The entry that the selected one is compared with, in place of the one before it. */
  readonly baseline = signal<Entry | undefined>(undefined);
  readonly flat: FilteredList<Listed>;
  /** Absent while the flat list is on show. It is made when first read, and grows in place from then on. */
  readonly story: ReadonlySignal<Story | undefined>;
  readonly rows = new StoryRows();
  private growing?: Story;
  private readonly history: History;
  private readonly preferences: ListPreferences;

  constructor(history: History, preferences: ListPreferences) {
    const { grouped, showEvents } = preferences;
    this.history = history;
    this.preferences = preferences;
    const needle = computed(() => this.search.value.trim().toLowerCase());
    const narrowing = (): Narrowing => ({
      scope: this.scope.value,
      mutes: history.mutes.value,
      needle: needle.value,
      allTriggers: showEvents.value,
    });
    this.flat = new FilteredList(
      () => history.entries,
      () => flatListTest(narrowing()),
    );
    const resets = signal(0);
    this.story = computed(() => {
      void resets.value;
      this.growing = grouped.value ? new Story(storyFilter(narrowing())) : undefined;
      for (const { entries } of history.stretches) this.growing?.added(entries);
      return this.growing;
    });
    history.followers.push({
      added: (entries) => {
        this.flat.added(entries.filter((entry) => !isRequest(entry)));
        this.growing?.added(entries);
      },
      answered: (request) => this.growing?.recount(request),
      reset: () => {
        this.growing = undefined;
        this.flat.reset();
        resets.value++;
      },
    });
  }

  /** Empty unless a search or a store narrows the history down, and different for each that does. */
  get narrowedBy(): string {
    const scope = this.scope.value;
    return (scope ? JSON.stringify(scope) : '') + this.search.value.trim();
  }

  /** Selects an entry, and lifts or opens whatever hides it. */
  reveal(entry: Entry): void {
    if (!this.lists(entry)) {
      this.search.value = '';
      this.scope.value = undefined;
    }
    if (!this.lists(entry) && entry.ofComponent) this.scope.value = 'components';
    if (!this.lists(entry) && (entry.event.type === 'trigger' || isBookkeeping(entry)))
      this.preferences.showEvents.value = true;
    this.baseline.value = undefined;
    this.chosen.value = entry;
    this.openToChosen();
  }

  setGrouped(grouped: boolean): void {
    this.preferences.grouped.value = grouped;
    this.openToChosen();
  }

  lists(entry: Entry | undefined): boolean {
    const story = this.story.value;
    return story ? !!entry && !!story.nodeOf(entry) : this.flat.has(entry);
  }

  /** With `comparing`, the entry that was selected becomes the one to compare with. */
  select(entry: Entry | undefined, comparing = false): void {
    const selected = this.selected.peek();
    if (comparing && selected?.store !== undefined) this.baseline.value ??= selected;
    this.chosen.value = entry;
  }

  /** Ends the comparison, or else the selection. Gives whether there was either. */
  stepBack(): boolean {
    if (this.baseline.peek()) this.baseline.value = undefined;
    else if (this.selected.peek()) this.chosen.value = undefined;
    else return false;
    return true;
  }

  /** The state that an entry left behind. */
  snapshotOf(entry: Entry | undefined): Snapshot | undefined {
    const event = entry?.event;
    return event && 'instance' in event ? entry.stretch.snapshotAt(event.instance, entry.seq) : undefined;
  }

  /** The present state of the chosen store, or else of the one that changed last. It is right even while muted. */
  present(): Snapshot | undefined {
    const scope = this.scope.value;
    const latest = this.flat.shown.value.findLast(isSnapshot);
    if (typeof scope !== 'object' && latest) return latest.stretch.snapshotAt(latest.event.instance, Infinity);
    for (const stretch of this.history.stretches.toReversed()) {
      const candidates = [...stretch.live.instances.values()].filter(({ id, store }) =>
        inScope(scope, stretch.feed, { store: store.name, ofComponent: store.scope === 'component' }, id),
      );
      if (candidates.length) return stretch.snapshotAt(latestOf(candidates).id, Infinity);
    }
    return undefined;
  }

  private openToChosen(): void {
    const entry = this.chosen.peek();
    const node = entry && this.story.peek()?.nodeOf(entry);
    if (node) this.rows.openTo(node, this.narrowedBy);
  }
}
