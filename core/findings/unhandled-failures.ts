import type { LogEvent, RequestEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainOf, chainText } from '../queries/chain.ts';
import { operationOf } from '../queries/operations.ts';
import { eventsBetween } from '../queries/replays.ts';
import { exchangeLink, hasFailed } from '../queries/request-wording.ts';
import type { LogFinding } from './finding.ts';

/** What a request and its retries have in common. */
function addressOf(exchange: Exchange): string {
  return `${exchange.request.method} ${exchange.request.url} ${operationOf(exchange)?.name ?? ''}`;
}

/** Whether an event shows by itself that the app took in what caused it. */
function isHandling(event: LogEvent): boolean {
  return (
    event.type === 'state' || event.type === 'handled' || (event.type === 'trigger' && event.kind === 'navigation')
  );
}

/**
 * Whether a request was sent again on the answer to one that another failure had set going, as when several
 * share one token refresh. That retry follows from the other failure, so no edge leads to it from this one.
 */
function waitedFor(log: Log, failure: number, retry: RequestEvent | undefined): boolean {
  const links = retry ? chainOf(log, retry) : [];
  const [awaited, ...earlier] = links.flatMap(({ seq }) => log.exchanges.get(seq ?? 0) ?? []);
  const answeredSince = (awaited?.response?.seq ?? 0) > failure;
  return answeredSince && earlier.some((exchange) => exchange.request.seq < failure && hasFailed(exchange));
}

/** Finds failed requests that led to no change. Of a request and its retries, only the last is reported. */
export function unhandledFailures(log: Log, after: number, upTo: number): LogFinding[] {
  // With no store recorded, no change could have been seen.
  if (!log.instances.size) return [];
  const findings: LogFinding[] = [];
  const handled = new Set<number | undefined>();
  /** The address of the first request that each event led to. */
  const ledTo = new Map<number | undefined, string>();
  const nextAt = new Map<string, RequestEvent>();

  // Backwards, so that an event's effects are known when it is reached. They may lie beyond `upTo`.
  for (const event of eventsBetween(log, after, log.seq).reverse()) {
    const isResponse = event.type === 'response';
    const cause = isResponse ? event.request : event.cause?.seq;
    const exchange = log.exchanges.get(isResponse ? event.request : event.seq);
    const address = exchange && addressOf(exchange);
    const led = event.type === 'request' ? address : ledTo.get(event.seq);
    if (event.type === 'request' && address) nextAt.set(address, event);
    if (led && !isResponse) ledTo.set(cause, led);
    if (isHandling(event) || handled.has(event.seq)) handled.add(cause);

    if (!isResponse || !exchange || event.seq > upTo || handled.has(event.seq) || !hasFailed(exchange)) continue;
    const isRetried = led === address || waitedFor(log, event.seq, nextAt.get(address as string));
    if (isRetried) continue;
    findings.push({
      kind: 'unhandled-failure',
      message: `A failed request changed no state: ${exchangeLink(log, exchange)}${chainText(log, exchange.request)}`,
      events: [event.seq, event.request],
    });
  }
  return findings.reverse();
}
