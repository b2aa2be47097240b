import type { LogEvent, RequestEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import { responseBehind, triggerOf, triggerText } from '../../../../core/queries/chain.ts';
import { requestTitle } from '../../../../core/queries/request-wording.ts';
import { originOf } from '../../../../core/queries/wording.ts';
import { outcomeOfExchange, type Tone } from '../basics/outcome.ts';
import { actionOf, type Entry, exchangeOf } from './entry.ts';

/** What happened, in a few words. Empty for a change that no method is known to have made. */
export function entryTitle(entry: Entry): string {
  const { stretch, seq, event } = entry;
  switch (event.type) {
    case 'store':
      return 'initial state';
    case 'state':
      if (event.note === 'time travel') return 'time travel by Stellar';
      return event.note ?? actionOf(entry)?.label ?? originOf(stretch.logAt(seq), event).by ?? '';
    case 'destroy':
      return 'destroyed';
    case 'trigger':
      return triggerText(event, ':');
    case 'request':
      return requestTitle(stretch.logAt(seq), exchangeOf(entry as Entry<RequestEvent>));
    case 'load':
      return `Loaded ${event.url}`;
    case 'gap': {
      const events = `${event.missed.toLocaleString()} ${event.missed === 1 ? 'event' : 'events'}`;
      return event.why === 'lost' ? `Gap: the page no longer had ${events}` : `Gap: ${events} while paused`;
    }
  }
}

/** The response that produced an event, or else its trigger. */
export function causeBadge(log: Log, event: LogEvent): { text: string; status: string; tone?: Tone } | undefined {
  const exchange = responseBehind(log, event);
  if (!exchange) {
    const text = triggerOf(log, event);
    return text ? { text, status: '' } : undefined;
  }
  const { text, tone } = outcomeOfExchange(exchange);
  return { text: `← ${requestTitle(log, exchange)}`, status: ` (${text})`, tone };
}
