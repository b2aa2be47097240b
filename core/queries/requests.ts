import type { StateEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { type Json, present } from '../values/encoded.ts';
import { responseBehind, triggerOf } from './chain.ts';
import { errorIn, operationOf } from './operations.ts';
import { eventsBetween } from './replays.ts';
import { epochOf, type ModeMark, modeOf } from './snapshots.ts';
import { oneLine } from './text.ts';

export interface HttpEvent extends ModeMark {
  id: string;
  /** When it was sent, in epoch milliseconds. */
  timestamp: number;
  method: string;
  url: string;
  /** Its GraphQL operation or tRPC procedure. */
  operation?: string;
  /** 0 while pending, and when no response came. */
  status: number;
  ok: boolean;
  duration: number;
  responseBody?: Json;
  error?: string;
  trigger?: string;
  pending?: true;
  aborted?: true;
}

/** Every request held, oldest first. */
export function httpEvents(log: Log): HttpEvent[] {
  return [...log.exchanges.values()].map((exchange) => {
    const { request, response, responseBody } = exchange;
    const reported = errorIn(exchange);
    const { status = 0, duration = 0, error, aborted } = response ?? {};
    return {
      id: String(request.seq),
      timestamp: epochOf(log, request.t),
      method: request.method,
      url: request.url,
      operation: operationOf(exchange)?.name,
      status,
      ok: status >= 200 && status < 300 && reported === undefined,
      duration,
      responseBody: present(responseBody?.value as Json),
      error: error ?? reported,
      trigger: triggerOf(log, request),
      pending: response ? undefined : true,
      aborted,
      ...modeOf(log),
    };
  });
}

/** The changes that each response produced, among the events after `after`. */
export function producedChanges(log: Log, after = 0): Map<Exchange, StateEvent[]> {
  const produced = new Map<Exchange, StateEvent[]>();
  for (const event of eventsBetween(log, after, log.seq)) {
    if (event.type !== 'state' || !event.cause?.seq) continue;
    const exchange = responseBehind(log, event);
    if (exchange && !produced.get(exchange)?.push(event)) produced.set(exchange, [event]);
  }
  return produced;
}

/** As in `CartStore#1 snapshot 4`. */
export function snapshotName(log: Log, { instance, seq }: StateEvent): string {
  return `${oneLine(instance)} snapshot ${log.instances.get(instance)?.indexAt(seq)}`;
}

/** As in `; produced CartStore#1 snapshot 4`. Empty for no changes. */
export function producedText(log: Log, changes: StateEvent[] = []): string {
  const names = changes.slice(0, 5).map((event) => snapshotName(log, event));
  if (changes.length > 5) names.push(`${changes.length - 5} more`);
  return names.length ? `; produced ${names.join(', ')}` : '';
}
