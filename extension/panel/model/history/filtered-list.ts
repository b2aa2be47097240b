import { effect, signal, untracked } from '@preact/signals';
import { type Entry, type Listed, mergeByTime, placeOf } from './entry.ts';
import type { Follower } from './history.ts';

export type Test<E extends Listed> = (entry: Entry<E>) => boolean;

/** The entries of a list that pass a filter, and the one that is selected. A new entry costs one test. */
export class FilteredList<E extends Listed> implements Follower<E> {
  /** New when the filter changes, and added to in place as the history grows. */
  readonly shown = signal<Entry<E>[]>([]);
  readonly selected = signal<Entry<E> | undefined>(undefined);
  private test: Test<E> = () => true;
  private readonly all: () => Entry<E>[];

  /** `makeTest` runs again whenever a signal that it read changes. */
  constructor(all: () => Entry<E>[], makeTest: () => Test<E>) {
    this.all = all;
    effect(() => {
      this.test = makeTest();
      untracked(() => this.reset());
    });
  }

  added(entries: readonly Entry<E>[]): void {
    mergeByTime(this.shown.peek(), entries.filter(this.test));
  }

  reset(): void {
    this.shown.value = this.all().filter(this.test);
    if (placeOf(this.shown.peek(), this.selected.peek()) < 0) this.selected.value = undefined;
  }

  /** Shows an entry that has come to pass the filter since it was added. */
  reconsider(entry: Entry<E>): void {
    const place = placeOf(this.shown.peek(), entry);
    if (this.test(entry) === place >= 0) return;
    if (place < 0) mergeByTime(this.shown.peek(), [entry]);
    else this.shown.value = this.shown.peek().toSpliced(place, 1);
  }
}
