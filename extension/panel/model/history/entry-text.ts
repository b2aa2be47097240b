import type { LogEvent, StateEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import { responseBehind, triggerOf, triggerText } from '../../../../core/queries/chain.ts';
import { originOf } from '../../../../core/queries/wording.ts';
import { formatPath } from '../../../../core/values/path.ts';
import { outcomeOf, type Tone } from '../basics/outcome.ts';
import type { Entry } from './entry.ts';

const MOST_PATHS = 4;

/** What happened, in a few words. Empty for a change that no method is known to have made. */
export function entryTitle({ stretch, seq, event }: Entry): string {
  switch (event.type) {
    case 'store':
      return 'initial state';
    case 'state':
      if (event.note === 'time travel') return 'time travel by Stellar';
      return event.note ?? originOf(stretch.logAt(seq), event).by ?? '';
    case 'destroy':
      return 'destroyed';
    case 'trigger':
      return triggerText(event, ':');
    case 'request':
      return `${event.method} ${event.url}`;
    case 'load':
      return `Loaded ${event.url}`;
    case 'gap': {
      const events = `${event.missed.toLocaleString()} ${event.missed === 1 ? 'event' : 'events'}`;
      return event.why === 'lost' ? `Gap: the page no longer had ${events}` : `Gap: ${events} while paused`;
    }
  }
}

export function changedPaths({ patch }: StateEvent): string {
  const paths = [...new Set(patch.slice(0, MOST_PATHS).map(({ path }) => formatPath(path) || 'state'))];
  return paths.join(', ') + (patch.length > MOST_PATHS ? ', …' : '');
}

/** The response that produced an event, or else its trigger. */
export function causeBadge(log: Log, event: LogEvent): { text: string; status: string; tone?: Tone } | undefined {
  const exchange = responseBehind(log, event);
  if (!exchange) {
    const text = triggerOf(log, event);
    return text ? { text, status: '' } : undefined;
  }
  const { text, tone } = outcomeOf(exchange.response);
  return { text: `← ${exchange.request.method} ${exchange.request.url}`, status: ` (${text})`, tone };
}
