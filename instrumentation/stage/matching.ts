/** Which recorded request a request of the app is. */
import type { TapedExchange } from '../../core/recording/tape.ts';
import { isObject, type Json } from '../../core/values/encoded.ts';
import { parseJson } from '../../core/values/json.ts';
import { type Pairs, type Renaming, withoutHost } from './renaming.ts';

export interface Asked {
  method: string;
  url: string;
  sent?: string;
}

export interface Likeness {
  /** Lower is more alike. */
  rank: number;
  pairs: Pairs;
}

/** A request that ranks above this is a changed one. It may take the recorded one's answer, but not share it. */
export const SAME = 0;

/** What a body calls, where many calls go to one URL. */
function operationIn(sent: string | undefined): string {
  const calls = [parseJson(sent ?? '') as Json | undefined].flat().filter(isObject);
  const nameIn = (query: Json | undefined): string | undefined =>
    /^\s*(?:query|mutation)?\s*(\w*)[^{]*\{\s*(\w+)/.exec(String(query))?.slice(1).join();
  return calls
    .map(({ operationName, query, jsonrpc, method }) => operationName ?? nameIn(query) ?? (jsonrpc && method) ?? '')
    .join();
}

/** The ids that two bodies have in the same places, whatever else has changed. */
function pairsInside(recorded: Json | undefined, now: Json | undefined, key: string, renaming: Renaming): Pairs {
  if (typeof recorded !== 'object' || typeof now !== 'object')
    return renaming.pair(String(recorded), String(now), key) ?? [];
  return Object.entries(recorded ?? {}).flatMap(([name, value]) =>
    pairsInside(value, (Object(now) as Record<string, Json>)[name], name, renaming),
  );
}

/** Whether the app has only added parameters, or dropped some, as a fix may. */
function hasSameParameters(recorded: string, now: string, renaming: Renaming): boolean {
  const [[pathA = '', queryA], [pathB = '', queryB]] = [recorded.split('?'), now.split('?')];
  const [a, b] = [new URLSearchParams(queryA), new URLSearchParams(queryB)];
  const [fewer, more] = a.size <= b.size ? [a, b] : [b, a];
  const isKept = (name: string): boolean =>
    more.has(name) && !!renaming.pair(String(a.getAll(name)), String(b.getAll(name)), name);
  return !!renaming.pair(pathA, pathB, 'id') && [...fewer.keys()].every(isKept);
}

export function likeness(recorded: TapedExchange, asked: Asked, renaming: Renaming): Likeness | undefined {
  if (recorded.method !== asked.method) return undefined;
  const [from, to] = [withoutHost(recorded.url), withoutHost(asked.url)];
  const inUrl = renaming.pair(from, to, 'id');
  if (!inUrl && !hasSameParameters(from, to, renaming)) return undefined;
  const inBody = renaming.pair(recorded.sent ?? '', asked.sent ?? '');
  if (!inBody && operationIn(recorded.sent) !== operationIn(asked.sent)) return undefined;
  const bodies = (): [Json, Json] => [parseJson(recorded.sent ?? '') as Json, parseJson(asked.sent ?? '') as Json];
  return {
    rank: SAME + (inUrl ? 0 : 2) + (inBody ? 0 : 1),
    pairs: [...(inUrl ?? []), ...(inBody ?? pairsInside(...bodies(), '', renaming))],
  };
}
