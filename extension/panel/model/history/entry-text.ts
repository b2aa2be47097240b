import type { LogEvent, RequestEvent, StateEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import { responseBehind, triggerOf, triggerText } from '../../../../core/queries/chain.ts';
import { requestTitle } from '../../../../core/queries/request-wording.ts';
import { originOf } from '../../../../core/queries/wording.ts';
import { formatPath, type Path } from '../../../../core/values/path.ts';
import { outcomeOfExchange, type Tone } from '../basics/outcome.ts';
import { actionOf, type Entry, exchangeOf } from './entry.ts';

const MOST_PATHS = 4;
const LONGEST_PATH = 36;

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

export function changedPaths({ patch }: StateEvent): string {
  const paths = [...new Set(patch.slice(0, MOST_PATHS).map(({ path }) => endOf(path) || 'state'))];
  return paths.join(', ') + (patch.length > MOST_PATHS ? ` +${patch.length - MOST_PATHS}` : '');
}

/** The end of a path says what changed, so a long one loses its start. */
function endOf(path: Path): string {
  let from = 0;
  while (from < path.length - 1 && formatPath(path.slice(from)).length > LONGEST_PATH) from++;
  return (from ? '…' : '') + formatPath(path.slice(from));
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
