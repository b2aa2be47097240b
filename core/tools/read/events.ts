import type { TriggerEvent } from '../../log/events.ts';
import { chainText } from '../../queries/chain.ts';
import { eventsBetween } from '../../queries/replays.ts';
import { preview } from '../../queries/wording.ts';
import { cursorOf, page } from './page.ts';
import { type Query, timeText } from './query.ts';

const MOST_EVENTS = 100;

/** `stellar_events`: triggers in order. The latest ones, or with `since` the ones that follow it. */
export function events(query: Query): string {
  const { log, args, room } = query;
  const { type, since } = args;
  const forward = since !== undefined;
  const cursor = cursorOf(query);
  const stretch = forward
    ? eventsBetween(log, Math.max(since, (cursor ?? 0) - 1), log.seq)
    : eventsBetween(log, 0, cursor ?? log.seq).reverse();
  const listed = stretch.filter((event) => event.type === 'trigger' && (!type || event.kind === type));
  const at = (i: number): TriggerEvent => listed[i] as TriggerEvent;

  const gone = log.dropped > (since ?? 0) ? ` Those up to #${log.dropped} are no longer held.` : '';
  const reloaded = forward && since > log.seq ? ` This page load has no #${since}: it may have been reloaded.` : '';
  return page(room, {
    head: `${listed.length || 'No'} events${type ? ` of type ${type}` : ''}.${gone}${reloaded} For later ones, pass since: ${log.seq}.`,
    count: listed.length,
    most: MOST_EVENTS,
    reversed: !forward,
    cursor: (i) => at(i).seq,
    line(i) {
      const { seq, t, kind, label, payload } = at(i);
      const parts = [
        timeText(t),
        `#${seq}`,
        kind,
        label && preview(label, 400),
        payload !== undefined && preview(payload, 200),
      ];
      return parts.filter(Boolean).join(' ') + chainText(log, at(i));
    },
  });
}
