import { computed, signal } from '@preact/signals';
import type { RequestEvent } from '../../../../core/log/events.ts';
import { hasFailed } from '../../../../core/queries/request-wording.ts';
import { errorOf } from '../basics/outcome.ts';
import { type Entry, exchangeOf, isRequest } from '../history/entry.ts';
import type { History } from '../history/history.ts';
import { isEntryMuted, requestName } from '../history/mutes.ts';
import { textHas } from '../values/search.ts';
import { FilteredList, type Test } from './filtered-list.ts';

/** The requests as the person has narrowed them down. */
export class RequestList {
  readonly search = signal('');
  readonly failedOnly = signal(false);
  readonly list: FilteredList<RequestEvent>;
  readonly chosen = signal<Entry<RequestEvent> | undefined>(undefined);
  /** The chosen request, for as long as it is listed. */
  readonly selected = computed(() => (this.list.has(this.chosen.value) ? this.chosen.value : undefined));
  private readonly history: History;

  constructor(history: History) {
    this.history = history;
    this.list = new FilteredList(
      () => history.requests,
      () => this.makeTest(),
    );
    history.followers.push({
      added: (entries) => this.list.added(entries.filter(isRequest)),
      answered: (request) => this.list.reconsider(request),
      reset: () => this.list.reset(),
    });
  }

  /** Selects a request, and lifts any filter that hides it. */
  reveal(request: Entry<RequestEvent>): void {
    if (!this.list.has(request)) {
      this.search.value = '';
      this.failedOnly.value = false;
    }
    this.chosen.value = request;
  }

  /** Every word must be in the method, URL, operation or status, except that one after a minus must not. */
  private makeTest(): Test<RequestEvent> {
    const words = this.search.value.toLowerCase().match(/-?[^\s-]\S*/g) ?? [];
    const failedOnly = this.failedOnly.value;
    const mutes = this.history.mutes.value;
    return (entry) => {
      const exchange = exchangeOf(entry);
      const { request, response } = exchange;
      if (failedOnly && !hasFailed(exchange)) return false;
      if (isEntryMuted(mutes, entry)) return false;
      const text = `${requestName(exchange)} ${request.url} ${errorOf(exchange) ?? ''} ${response?.status ?? 'pending'}`;
      return words.every((word) => (word.startsWith('-') ? !textHas(text, word.slice(1)) : textHas(text, word)));
    };
  }
}
