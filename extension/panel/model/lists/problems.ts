import { computed, signal } from '@preact/signals';
import { findingsIn } from '../../../../core/findings/find.ts';
import type { LogFinding } from '../../../../core/findings/finding.ts';
import { type Entry, isError, type Listed, type Stretch } from '../history/entry.ts';
import type { History } from '../history/history.ts';
import { isEntryMuted } from '../history/mutes.ts';
import { FilteredList } from './filtered-list.ts';

/** Long enough for the change that handles a failure to arrive with it, and short enough to seem live. */
const LOOK_AFTER_MS = 300;
/** How far before the new events a finding is looked for. What was found before that stands. */
const LOOK_BACK = 2_000;
const MOST_FINDINGS = 500;

/** A finding, on the entry that shows it best. */
export interface Flag {
  entry: Entry;
  finding: LogFinding;
}

interface Examined {
  upTo: number;
  findings: LogFinding[];
}

/** The findings and errors of the history, kept up to date as it grows. */
export class Problems {
  readonly errors: FilteredList<Listed>;
  /** In order of time, without those of entries that are muted or gone. */
  readonly flags = computed(() => this.listFlags());
  private readonly looks = signal(0);
  private readonly examined = new WeakMap<Stretch, Examined>();
  private readonly history: History;
  private due?: ReturnType<typeof setTimeout>;

  constructor(history: History) {
    this.history = history;
    this.errors = new FilteredList(
      () => history.entries,
      () => {
        const mutes = history.mutes.value;
        return (entry) => isError(entry) && !isEntryMuted(mutes, entry);
      },
    );
    history.followers.push({
      added: (entries) => {
        this.errors.added(entries);
        // The history says this after each batch, even one of responses alone.
        this.due ??= setTimeout(() => this.look(), LOOK_AFTER_MS);
      },
      reset: () => {
        this.errors.reset();
        this.looks.value++;
      },
    });
  }

  findingsOn(entry: Entry | undefined): LogFinding[] {
    return this.flags.value.filter((flag) => flag.entry === entry).map(({ finding }) => finding);
  }

  /** Examines what is new. A later event can withdraw a finding, as when a failure is handled after all. */
  look(): void {
    clearTimeout(this.due);
    this.due = undefined;
    for (const stretch of this.history.stretches) {
      const { live } = stretch;
      const { upTo = 0, findings = [] } = this.examined.get(stretch) ?? {};
      if (upTo === live.seq) continue;
      const after = Math.max(live.dropped, upTo - LOOK_BACK);
      const settled = findings.filter(({ events: [shown = 0] }) => shown <= after);
      const fresh = findingsIn(live, after).filter((finding) => !settled.some((old) => overlap(old, finding)));
      const all = [...settled, ...fresh].sort((a, b) => (a.events[0] ?? 0) - (b.events[0] ?? 0));
      this.examined.set(stretch, { upTo: live.seq, findings: all.slice(-MOST_FINDINGS) });
    }
    this.looks.value++;
  }

  private listFlags(): Flag[] {
    void this.looks.value;
    const mutes = this.history.mutes.value;
    const flags = this.history.stretches.flatMap((stretch) =>
      (this.examined.get(stretch)?.findings ?? []).flatMap((finding) => {
        const entry = entryShowing(stretch, finding);
        return entry && !isEntryMuted(mutes, entry) ? { entry, finding } : [];
      }),
    );
    return flags.sort((a, b) => a.entry.at - b.entry.at);
  }
}

/** Whether two findings tell of the same trouble, one of them from fewer of its events. */
function overlap(a: LogFinding, b: LogFinding): boolean {
  return a.kind === b.kind && a.events.includes(b.events[0] as number);
}

/** A response has no row of its own, and is shown on its request's. */
function entryShowing(stretch: Stretch, { events: [seq = 0] }: LogFinding): Entry | undefined {
  const event = stretch.logAt(seq).get(seq);
  return stretch.entryAt(event && 'request' in event ? event.request : seq);
}
