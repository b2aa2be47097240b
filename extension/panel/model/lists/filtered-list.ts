import { effect, signal, untracked } from '@preact/signals';
import { type Entry, type Listed, mergeByTime, placeOf } from '../history/entry.ts';

export type Test<E extends Listed> = (entry: Entry<E>) => boolean;

/** The entries of a list that pass a filter. A new entry costs one test. */
export class FilteredList<E extends Listed> {
  /** New when the filter changes, and added to in place as the history grows. */
  readonly shown = signal<Entry<E>[]>([]);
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

  has(entry: Entry | undefined): boolean {
    return placeOf(this.shown.value, entry) >= 0;
  }

  added(entries: readonly Entry<E>[]): void {
    mergeByTime(this.shown.peek(), entries.filter(this.test));
  }

  reset(): void {
    this.shown.value = this.all().filter(this.test);
  }

  /** Shows or hides an entry about which more is known than when it was added. */
  reconsider(entry: Entry<E>): void {
    const place = placeOf(this.shown.peek(), entry);
    const passes = this.test(entry);
    if (passes && place < 0) mergeByTime(this.shown.peek(), [entry]);
    if (!passes && place >= 0) this.shown.value = this.shown.peek().toSpliced(place, 1);
  }
}
