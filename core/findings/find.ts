import type { LogEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainOf, chainText } from '../queries/chain.ts';
import { eventsBetween } from '../queries/replays.ts';
import { exchangeText, isFailure } from '../queries/wording.ts';
import type { LogFinding } from './finding.ts';
import { staleResponses } from './stale-responses.ts';

/**
 * What went wrong between two events: races first, then ignored failures, then duplicate requests.
 *
 * @example findingsIn(log).map(({ message }) => message)
 */
export function findingsIn(log: Log, after = 0, upTo = log.seq): LogFinding[] {
  if (!log.exchanges.size) return [];
  const events = eventsBetween(log, after, upTo);
  return [...staleResponses(log, events), ...unhandledFailures(log, after, upTo), ...duplicateRequests(log, events)];
}

function unhandledFailures(log: Log, after: number, upTo: number): LogFinding[] {
  const findings: LogFinding[] = [];
  const ledToChange = new Set<number | undefined>();
  const ledToUrl = new Map<number | undefined, string | undefined>();
  /** The next request to each URL. */
  const next = new Map<string, LogEvent>();
  // Backwards, so that an event's effects are known when it is reached. They may lie beyond `upTo`.
  for (const event of log.instances.size ? eventsBetween(log, after, log.seq).reverse() : []) {
    const cause = event.type === 'response' ? event.request : event.cause?.seq;
    const url = event.type === 'request' ? event.url : ledToUrl.get(event.seq);
    if (event.type === 'request') next.set(event.method + url, event);
    if (url && event.type !== 'response') ledToUrl.set(cause, url);
    if (event.type === 'state' || ledToChange.has(event.seq)) ledToChange.add(cause);
    else if (event.type === 'response' && event.seq <= upTo && isFailure(event)) {
      const exchange = log.exchanges.get(event.request);
      // Of a request and its retries, only the last is reported.
      if (!exchange || exchange.request.url === url) continue;
      if (waitedFor(log, event.seq, next.get(exchange.request.method + exchange.request.url))) continue;
      findings.push({
        kind: 'unhandled-failure',
        message: `A failed request changed no state: ${exchangeText(exchange)}${chainText(log, exchange.request)}`,
        events: [event.seq, event.request],
      });
    }
  }
  return findings.reverse();
}

/**
 * Whether a request was sent again on the answer to one that another failure had set going, as when several
 * share one token refresh. That retry follows from the other failure, so no edge leads to it from this one.
 */
function waitedFor(log: Log, failure: number, retry: LogEvent | undefined): boolean {
  const links = retry ? chainOf(log, retry).filter(({ seq }) => seq) : [];
  const [awaited, ...earlier] = links.flatMap(({ seq }) => log.exchanges.get(seq as number) ?? []);
  return (
    (awaited?.response?.seq as number) > failure &&
    earlier.some(({ request, response }) => request.seq < failure && isFailure(response))
  );
}

function duplicateRequests(log: Log, events: LogEvent[]): LogFinding[] {
  const groups: Exchange[][] = [];
  const open = new Map<string, { group: Exchange[]; until: number }>();
  for (const { seq } of events) {
    const exchange = log.exchanges.get(seq);
    const key = exchange?.request.sameAs;
    // Cancelling a request in favour of its twin is the cure, and the abort may be logged after the twin began.
    if (!key || exchange.response?.aborted) continue;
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
        message: `${group.length} identical requests were in flight together: ${exchangeText(second)}${chainText(log, second.request)}`,
        events: group.map(({ request }) => request.seq),
      };
    });
}
