import type { Body } from '../log/events.ts';
import type { Exchange } from '../log/log.ts';
import { type Encoded, isLeaf } from '../values/encoded.ts';
import type { Change } from '../values/patch.ts';
import { rowKey } from './place.ts';

/** A change from an older request's response, at a place that a newer request has a claim to. */
export interface Contest {
  older: Exchange;
  newer: Exchange;
  /** The newer response was the last to write there, or to the rows beside it. If not, it was only answered first. */
  wrote: boolean;
  /** Its write to this very value, or to one that holds it. */
  theirs?: Change;
  /** The change came through a timer, as the clearing of a toast does. */
  delayed: boolean;
  /** Each of the two also filled a field that the other left alone. */
  apart: boolean;
  /** The user did something between the two requests, or typed on. */
  askedAgain: boolean;
  /** The collection whose rows came, went or moved, after the change. */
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

/** How far a change moved a number, or the digits in a text. */
function stepOf(change?: Change): number {
  const amount = (value?: Encoded): number =>
    typeof value === 'number' ? value : typeof value === 'string' ? parseInt(value.replace(/\D/g, '')) : NaN;
  return amount(change?.after) - amount(change?.before);
}

/**
 * Whether the change replaces the newer response's data, as against adding to it. Responses that cross are
 * ordinary, so this wants evidence: from their bodies where it can, else from their being for the same thing.
 */
export function overwrites(change: Change, contest: Contest): boolean {
  const alike = !contest.delayed && endpointOf(contest.older) === endpointOf(contest.newer);
  return (change.kind === 'changed' ? overwritesValue : overwritesRows)(change, contest, alike);
}

function overwritesValue(change: Change, { older, newer, wrote, theirs, apart }: Contest, alike: boolean): boolean {
  const { path, before, after } = change;
  const { url, method } = older.request;
  const isNumber = typeof after === 'number';
  const sameUrl = url === newer.request.url;
  if (!wrote && (!sameUrl || method === 'POST')) return false;
  // Two equal steps are a counter, unless two different questions got those numbers as their answers.
  const counts = isNumber && stepOf(change) === stepOf(theirs);
  if (counts && (sameUrl || !alike || !isRead(older))) return false;
  for (const key of keysOf(older, after) ?? []) {
    const byChance = isNumber && (counts || key === 'id') && path.at(-1) !== key;
    if (!byChance && keysOf(newer, before)?.has(key)) return true;
  }
  if (!wrote || !alike || apart || !isRead(older) || typeof before !== typeof after) return false;
  // A text that was added to has lost nothing.
  if (before && typeof after === 'string' && after.includes(before as string)) return false;
  const words = (value?: Encoded): unknown => typeof value === 'string' && value.replace(/\d/g, '');
  // Totals, counts and clocks keep their direction, also inside a text.
  return words(before) !== words(after) || stepOf(change) * (stepOf(theirs) || 1) < 0;
}

function overwritesRows(
  { kind, path, before, after }: Change,
  { older, newer, wrote, theirs, delayed, askedAgain, rows }: Contest,
  alike: boolean,
): boolean {
  const [a, b] = [older.request, newer.request];
  const lists = (exchange: Exchange, row?: Encoded): boolean => !!keysOf(exchange, rowKey(row))?.has('[]');
  // The collection is now just what the older response listed, so that was assigned and not merged.
  const assigned = (): boolean => {
    const all: Encoded[] = Array.isArray(rows) ? rows : Object.values(rows ?? {});
    return all.length ? all.every((row) => lists(older, row)) : !delayed && isRead(older);
  };
  const undone =
    kind === 'added'
      ? theirs?.kind === 'removed'
      : kind === 'removed' && theirs && (theirs.kind === 'added' || theirs.path.length < path.length);
  if (undone) return alike || assigned();
  if (!isRead(older) || !isRead(newer) || !newer.responseBody || !assigned()) return false;
  if (kind === 'removed') return lists(newer, before) && !lists(older, before);
  // With nothing written, only a search that was typed further is known to have been meant for the same list.
  const superseded = wrote || (b.url.startsWith(a.url) && askedAgain);
  return superseded && !lists(newer, after) && (a.sameAs ?? a.url) !== (b.sameAs ?? b.url);
}
