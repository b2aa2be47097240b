import { signal } from '@preact/signals';
import type { RequestEvent } from '../../../../core/log/events.ts';
import type { Exchange } from '../../../../core/log/log.ts';
import { isFailure } from '../../../../core/queries/wording.ts';
import type { Feed, News } from '../tab/feed.ts';
import { textHas } from '../values/search.ts';
import { type Entry, isRequest } from './entry.ts';
import { FilteredList, type Test } from './filtered-list.ts';
import type { History } from './history.ts';
import { isMuted } from './mutes.ts';

export function exchangeOf({ stretch, seq, event }: Entry<RequestEvent>): Exchange {
  return stretch.kept.exchanges.get(seq) ?? { request: event };
}

/** The requests as the person has narrowed them down. */
export class RequestList {
  readonly search = signal('');
  readonly failedOnly = signal(false);
  readonly list: FilteredList<RequestEvent>;
  private readonly history: History;

  constructor(history: History) {
    this.history = history;
    this.list = history.followers.requests = new FilteredList(
      () => history.requests,
      () => this.makeTest(),
    );
  }

  /** A response may change whether its request passes the filter. */
  absorb(feed: Feed, { events }: News): void {
    if (!this.search.peek() && !this.failedOnly.peek()) return;
    for (const event of events) {
      const entry = event.type === 'response' ? this.history.current(feed)?.entryAt(event.request) : undefined;
      if (isRequest(entry)) this.list.reconsider(entry);
    }
  }

  /** Every word must be in the method, URL or status, except that one after a minus must not. */
  private makeTest(): Test<RequestEvent> {
    const words = this.search.value.toLowerCase().match(/-?[^\s-]\S*/g) ?? [];
    const failedOnly = this.failedOnly.value;
    const mutes = this.history.mutes.value;
    return (entry) => {
      const { request, response } = exchangeOf(entry);
      if (failedOnly && !isFailure(response)) return false;
      if (isMuted(mutes, entry.stretch.logAt(entry.seq), request)) return false;
      const text = `${request.method} ${request.url} ${response?.error ?? ''} ${response?.status ?? 'pending'}`;
      return words.every((word) => (word.startsWith('-') ? !textHas(text, word.slice(1)) : textHas(text, word)));
    };
  }
}
