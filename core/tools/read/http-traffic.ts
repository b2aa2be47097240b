import type { Body } from '../../log/events.ts';
import type { Exchange } from '../../log/log.ts';
import { requestLine } from '../../markdown/state.ts';
import { producedChanges } from '../../queries/requests.ts';
import { operationOf } from '../../queries/operations.ts';
import { hasFailed } from '../../queries/request-wording.ts';
import type { Encoded, JsonObject } from '../../values/encoded.ts';
import { parsePath } from '../../values/path.ts';
import { outline } from './outline.ts';
import { cursorOf, page } from './page.ts';
import { type Query, timeText } from './query.ts';

const MOST_REQUESTS = 100;
const NONE_YET =
  'No requests are held. Monitoring is on, but leaves out excluded URLs, workers and what was sent before Stellar started.';

/** `stellar_http_traffic`: the requests, newest first, or one of them in full. */
export function httpTraffic(query: Query): string {
  const { context, log, args, room } = query;
  if (!log.exchanges.size)
    return context.status().features.includes('http-traffic-monitoring')
      ? NONE_YET
      : 'No requests were recorded. Stellar sees them only with withHttpTrafficMonitoring() among its features.';
  if (args.id !== undefined) return oneRequest(query, args.id);

  const addressOf = (exchange: Exchange): string => `${exchange.request.url} ${operationOf(exchange)?.name ?? ''}`;
  const matches = [...log.exchanges.values()].filter(
    (exchange) =>
      (!args.method || exchange.request.method === args.method.toUpperCase()) &&
      (!args.url || addressOf(exchange).toLowerCase().includes(args.url.toLowerCase())) &&
      (!args.errorsOnly || hasFailed(exchange)),
  );
  const newest = cursorOf(query) ?? Infinity;
  const listed = matches.filter(({ request }) => request.seq <= newest).reverse();
  const at = (i: number): Exchange => listed[i] as Exchange;
  const produced = producedChanges(log, listed.slice(0, MOST_REQUESTS).at(-1)?.request.seq ?? log.seq);
  return page(room, {
    head: `${matches.length} of ${log.exchanges.size} requests, newest first. Pass id for one's headers and bodies.`,
    count: listed.length,
    most: MOST_REQUESTS,
    cursor: (i) => at(i).request.seq,
    line: (i) => `${timeText(at(i).request.t)} ${requestLine(log, at(i), produced.get(at(i)))}`,
  });
}

function oneRequest(query: Query, id: number): string {
  const { log, args } = query;
  const exchange = log.exchanges.get(id);
  if (!exchange) throw new Error(`No request #${id} is held. Leave id out to list them.`);
  const { request, response, requestBody, responseBody } = exchange;
  const details = {
    request: { url: request.url, ...sideOf(request.headers, requestBody) },
    response: response ? { status: response.status, ...sideOf(response.headers, responseBody) } : 'pending',
  };
  const head = requestLine(log, exchange, producedChanges(log, id).get(exchange));
  return outline(query, `${head}\nDetails`, details, parsePath(args.path ?? ''));
}

function sideOf(headers: Encoded | undefined, { contentType, size, truncated, value }: Body = {}): JsonObject {
  const fields = Object.entries({ headers, contentType, size, truncated, body: value });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as JsonObject;
}
