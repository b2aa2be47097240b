import type { ResponseEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { errorIn, operationOf, urlParts } from './operations.ts';
import { eventsBetween } from './replays.ts';
import { oneLine, preview } from './text.ts';

/** A cancelled request did not fail, and neither did an opaque response with its status of 0. */
export function isFailure(response: ResponseEvent | undefined): boolean {
  return !!response && (response.status >= 400 || (response.error !== undefined && !response.aborted));
}

/** Whether a request failed: by its response, or by the errors in an operation's answer. */
export function hasFailed(exchange: Exchange): boolean {
  return isFailure(exchange.response) || errorIn(exchange) !== undefined;
}

/** The hosts at which each path was asked for, as far as request `upTo`. */
const hostsByLog = new WeakMap<Log, { upTo: number; hosts: Map<string, Set<string>> }>();
const MAX_PATHS = 10_000;

function isAtSeveralHosts(log: Log, path: string): boolean {
  const known = hostsByLog.get(log) ?? { upTo: 0, hosts: new Map<string, Set<string>>() };
  hostsByLog.set(log, known);
  if (known.hosts.size > MAX_PATHS) known.hosts.clear();
  for (const event of eventsBetween(log, known.upTo, log.seq)) {
    const parts = event.type === 'request' && urlParts(event.url);
    if (parts) known.hosts.set(parts.path, (known.hosts.get(parts.path) ?? new Set<string>()).add(parts.host));
  }
  known.upTo = log.seq;
  return (known.hosts.get(path)?.size ?? 0) > 1;
}

/** As in `GET /api/cart?page=2` or `POST /graphql SaveCart`. The host follows where it tells two requests apart. */
export function requestTitle(log: Log, exchange: Exchange): string {
  const { method, url } = exchange.request;
  const { host, path, query } = urlParts(url);
  const operation = operationOf(exchange);
  const what = operation ? `${operation.path} ${operation.name}` : path + query;
  return oneLine(`${method} ${what}`) + (host && isAtSeveralHosts(log, path) ? ` at ${oneLine(host)}` : '');
}

function outcomeOf(exchange: Exchange): string {
  const { response } = exchange;
  if (!response) return 'pending';
  const reported = errorIn(exchange);
  const trouble = response.aborted ? 'aborted' : (response.error ?? (reported && `failed: ${preview(reported, 100)}`));
  return oneLine([response.status, trouble, `${Math.round(response.duration)} ms`].filter(Boolean).join(', '));
}

/** A request as a link in a chain, as in `POST /api/cart (201, 84 ms)`. */
export function exchangeLink(log: Log, exchange: Exchange): string {
  return `${requestTitle(log, exchange)} (${outcomeOf(exchange)})`;
}

/** The same for a list of requests, where one to another origin has its whole address. */
export function exchangeText(exchange: Exchange): string {
  const { method, url } = exchange.request;
  const operation = operationOf(exchange);
  const origin = /^\w+:\/\/[^/?#]*/.exec(url)?.[0] ?? '';
  const address = operation ? `${origin}${operation.path} ${operation.name}` : url;
  return `${oneLine(`${method} ${address}`)} (${outcomeOf(exchange)})`;
}
