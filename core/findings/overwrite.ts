import type { Body, StateEvent } from '../log/events.ts';
import type { Exchange } from '../log/log.ts';
import { type Encoded, isLeaf } from '../values/encoded.ts';
import type { Change } from '../values/patch.ts';
import { rowKey } from './place.ts';

export interface Write {
  /** The response that it came from, if any. */
  exchange?: Exchange;
  event: StateEvent;
  change: Change;
}

/** A change from an older request's response, at a place that a newer request has a claim to. */
export interface Contest {
  older: Exchange;
  newer: Exchange;
  /** The newer response was the last to write there, or to the rows beside it. If not, it was only answered first. */
  wrote: boolean;
  /** Its write to this very value, or to one that holds it. */
  write?: Write;
  /** The change came through a timer, as the clearing of a toast does. */
  delayed: boolean;
  /** What holds the changed value, after the change. */
  rows?: Encoded;
}

/** The same for requests that differ only in their query or their ids. */
export function endpointOf({ request }: Exchange): string {
  return request.method + request.url.replace(/[?#].*|\/\d+\b|\/[\da-f-]{16,}/gi, '');
}

function isRead({ request }: Exchange): boolean {
  return request.method === 'GET' || /search|query/i.test(request.url);
}

/** Each value in a body, with the keys that it stands under. Rows of lists stand under `[]` by their row key. */
type Facts = Map<unknown, Set<string>>;
const factsByBody = new WeakMap<Body, Facts>();

function keysOf({ responseBody = {} }: Exchange, value: unknown): Set<string> | undefined {
  const facts: Facts = factsByBody.get(responseBody) ?? new Map();
  const note = (fact: unknown, key: string): unknown =>
    facts.set(fact, (facts.get(fact) ?? new Set<string>()).add(key));
  const visit = (part: Encoded | undefined, key: string): void => {
    if (isLeaf(part)) note(part, key);
    else
      for (const [name, child] of Object.entries(part as object)) {
        if (Array.isArray(part)) note(rowKey(child), '[]');
        visit(child, Array.isArray(part) ? key : name);
      }
  };
  if (!facts.size) visit(responseBody.value, '');
  factsByBody.set(responseBody, facts);
  return facts.get(value);
}

/**
 * Whether the change replaces the newer response's data, as against adding to it. Responses that cross are
 * ordinary, so this wants evidence: from their bodies where it can, else from their being for the same thing.
 */
export function overwrites(change: Change, { older, newer, wrote, write, delayed, rows }: Contest): boolean {
  const { kind, path, before, after } = change;
  const [a, b] = [older.request, newer.request];
  const alike = !delayed && endpointOf(older) === endpointOf(newer);
  const theirs = write?.change;

  if (kind === 'changed') {
    const step = (of?: Change): number =>
      typeof of?.after === 'number' && typeof of.before === 'number' ? of.after - of.before : NaN;
    // Two equal steps are a counter.
    if (step(change) === step(theirs) || !(wrote || (a.url === b.url && a.method !== 'POST'))) return false;
    for (const key of keysOf(older, after) ?? []) {
      const byChance = key === 'id' && typeof after === 'number' && path.at(-1) !== key;
      if (!byChance && keysOf(newer, before)?.has(key)) return true;
    }
    // Text that differs only in its digits is a time or a count.
    const words = (value?: Encoded): unknown => typeof value === 'string' && value.replace(/\d/g, '');
    return wrote && alike && isRead(older) && !!words(before) && !!words(after) && words(before) !== words(after);
  }

  const lists = (exchange: Exchange, row?: Encoded): boolean => !!keysOf(exchange, rowKey(row))?.has('[]');
  const rest: Encoded[] = Object.values(rows ?? {});
  // The collection is now just what the older response listed, so that was assigned and not merged.
  const assigned = (): boolean => (rest.length ? rest.every((row) => lists(older, row)) : !delayed && isRead(older));
  const undone =
    kind === 'added'
      ? theirs?.kind === 'removed'
      : kind === 'removed' && theirs && (theirs.kind === 'added' || theirs.path.length < path.length);
  if (undone) return alike || assigned();
  if (kind === 'reordered' || !isRead(older) || !isRead(newer) || !newer.responseBody || !assigned()) return false;
  if (kind === 'removed') return lists(newer, before) && !lists(older, before);
  // Pages fetched side by side have one cause, and each adds rows that the other lacks.
  return (
    !lists(newer, after) && (a.sameAs ?? a.url) !== (b.sameAs ?? b.url) && (wrote || a.cause?.seq !== b.cause?.seq)
  );
}
