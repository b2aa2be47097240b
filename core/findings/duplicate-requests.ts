import type { LogEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainText } from '../queries/chain.ts';
import { exchangeLink } from '../queries/request-wording.ts';
import type { LogFinding } from './finding.ts';

/** Finds identical requests that were in flight together. */
export function duplicateRequests(log: Log, events: LogEvent[]): LogFinding[] {
  const groups: Exchange[][] = [];
  const open = new Map<string, { group: Exchange[]; until: number }>();
  for (const { seq } of events) {
    const exchange = log.exchanges.get(seq);
    const key = exchange?.request.sameAs;
    // Cancelling a request in favour of its twin is the cure, and the abort may be logged after the twin began.
    if (!key || exchange.response?.aborted) continue;
    // StrictMode runs an effect twice in development only.
    if (exchange.request.rerun) continue;
    let flight = open.get(key);
    if (!flight || flight.until < seq) {
      open.set(key, (flight = { group: [], until: 0 }));
      groups.push(flight.group);
    }
    flight.group.push(exchange);
    flight.until = Math.max(flight.until, exchange.response?.seq ?? Infinity);
  }
  return groups
    .filter((group) => group.length > 1)
    .map((group) => {
      const second = group[1] as Exchange;
      return {
        kind: 'duplicate-request',
        message: `${group.length} identical requests were in flight together: ${exchangeLink(log, second)}${chainText(log, second.request)}`,
        events: group.map(({ request }) => request.seq),
      };
    });
}
