import type { LogEvent } from '../log/events.ts';
import type { Log } from '../log/log.ts';
import { isRoot } from '../queries/chain.ts';
import { eventsBetween } from '../queries/replays.ts';
import { endpointOf } from './races/requests.ts';

/** Something from outside the app with all that it led to, or the turns of one poll or stream. */
export interface Interaction {
  /** Where each turn began. A gesture has one. */
  starts: LogEvent[];
  /** All its events in order, the starts included. */
  events: LogEvent[];
}

/** What the turns of a poll or stream have in common. Nothing for what stands alone, as a gesture does. */
function seriesOf(log: Log, event: LogEvent, gestures: number): string | undefined {
  if (event.type === 'trigger' && event.kind === 'message') return `message ${event.label}`;
  if (isRoot(event) && !event.cause?.via) return undefined;
  // What has no known cause may be a gesture's doing, so it is not put with its like from before that gesture.
  if (!event.cause?.via) return `unknown ${gestures}`;
  const exchange = log.exchanges.get(event.seq);
  if (exchange) return `timer ${endpointOf(exchange)}`;
  return `timer ${'instance' in event ? event.instance : event.type === 'trigger' && event.label}`;
}

/** The interactions among the events after `after`, by when each last began. Overlapping ones stay apart. */
export function interactionsIn(log: Log, after = 0): Interaction[] {
  const byEvent = new Map<number | undefined, Interaction>();
  const series = new Map<string, Interaction>();
  const all = new Set<Interaction>();
  let gestures = 0;

  function begin(event: LogEvent): Interaction {
    const key = seriesOf(log, event, gestures);
    const interaction = series.get(key ?? '') ?? { starts: [], events: [] };
    if (key) series.set(key, interaction);
    else gestures++;
    interaction.starts.push(event);
    all.delete(interaction);
    all.add(interaction);
    return interaction;
  }

  for (const event of eventsBetween(log, after, log.seq)) {
    const mayBegin = event.type === 'trigger' || event.type === 'request' || event.type === 'state';
    if (!mayBegin && event.type !== 'response') continue;
    const known = byEvent.get(event.type === 'response' ? event.request : event.cause?.seq);
    const interaction = known ?? (mayBegin ? begin(event) : undefined);
    interaction?.events.push(event);
    if (interaction) byEvent.set(event.seq, interaction);
  }
  return [...all];
}
