import { signal } from '@preact/signals';
import { History } from '../../../extension/panel/model/history/history.ts';
import { EntryList } from '../../../extension/panel/model/lists/entry-list.ts';
import type { Feed } from '../../../extension/panel/model/tab/feed.ts';
import { story } from '../core/story.ts';

/** An app's log, and a panel's history that takes what is new in it on each `deliver`. */
export function followed() {
  const app = story();
  const { log } = app;
  const history = new History();
  const preferences = { grouped: signal(true), showEvents: signal(false) };
  const entries = new EntryList(history, preferences);
  const feed = { frameId: 0, connected: true, page: { url: '/' }, log } as Feed;
  let delivered = 0;
  function deliver() {
    const events = log.events.filter(({ seq }) => seq > delivered);
    history.absorb(feed, { log, events, missed: delivered ? undefined : 0 });
    delivered = log.seq;
  }
  return { app, history, entries, preferences, feed, deliver };
}
