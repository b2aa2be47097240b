/** What two requests have in common, and what their bodies say. */
import type { Body } from '../../log/events.ts';
import type { Exchange } from '../../log/log.ts';
import { operationOf } from '../../queries/operations.ts';
import { type Encoded, isLeaf } from '../../values/encoded.ts';
import { rowKey } from './place.ts';

const QUERY_OR_ID = /[?#].*|\/\d+\b|\/[\da-f-]{16,}/gi;
const ROW = '[]';

/** The same for requests that differ only in their query or their ids. */
export function endpointOf(exchange: Exchange): string {
  const { method, url } = exchange.request;
  return `${method} ${url.replace(QUERY_OR_ID, '')} ${operationOf(exchange)?.name ?? ''}`;
}

/** Whether two requests went to the very same place. Operations share one URL, and so go by their variables too. */
export function sameAddress(a: Exchange, b: Exchange): boolean {
  return a.request.url === b.request.url && (!operationOf(a) || a.request.sameAs === b.request.sameAs);
}

/** Whether two URLs differ only in their last part, as `/people/first` and `/people/second` do. */
export function areSiblings(a: Exchange, b: Exchange): boolean {
  const folderOf = ({ request }: Exchange): string => request.url.replace(/\/[^/?#]*([?#].*)?$/, '');
  return folderOf(a) === folderOf(b) && !operationOf(a);
}

export function isRead(exchange: Exchange): boolean {
  const { method, url } = exchange.request;
  return operationOf(exchange)?.reads ?? (method === 'GET' || /search|query/i.test(url));
}

/** Each value in a body, with the keys that it stands under. */
type Facts = Map<unknown, Set<string>>;
const factsByBody = new WeakMap<Body, Facts>();

function factsOf(body: Body): Facts {
  const facts: Facts = new Map();
  const note = (fact: unknown, key: string): unknown =>
    facts.set(fact, (facts.get(fact) ?? new Set<string>()).add(key));
  const visit = (part: Encoded | undefined, key: string): void => {
    if (isLeaf(part)) return void note(part, key);
    for (const [name, child] of Object.entries(part as object)) {
      if (Array.isArray(part)) note(rowKey(child), ROW);
      visit(child, Array.isArray(part) ? key : name);
    }
  };
  visit(body.value, '');
  return facts;
}

/** The keys under which a response's body has a value. */
export function keysHolding({ responseBody = {} }: Exchange, value: unknown): Set<string> {
  const facts = factsByBody.get(responseBody) ?? factsOf(responseBody);
  factsByBody.set(responseBody, facts);
  return facts.get(value) ?? new Set();
}

/** Whether one of a response's lists has a row. */
export function lists(exchange: Exchange, row: Encoded | undefined): boolean {
  return keysHolding(exchange, rowKey(row)).has(ROW);
}
