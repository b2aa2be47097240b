import { durationText } from '../basics/time-text.ts';
import { actionOf, type Entry, isBookkeeping, isRequest } from '../history/entry.ts';
import { entryTitle } from '../history/entry-text.ts';
import type { StoryNode } from './node.ts';
import type { Tally } from './tally.ts';

const MOST_SUBJECTS = 3;
/** A row is drawn at the same cost however much lies beneath it. */
const MOST_VISITED = 20;

export function countText(count: number, noun: string): string {
  return `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;
}

/** What a row led to, as in `2 requests · 3 changes`. */
export function effectsText({ requests, changes }: Tally): string {
  const parts = [requests && countText(requests, 'request'), changes && countText(changes, 'change')];
  return parts.filter(Boolean).join(' · ');
}

/** From a row's start to the end of the last thing that it led to. */
export function timeTakenText({ at, below }: StoryNode): string {
  if (below?.pending) return 'pending';
  return below?.until ? durationText(Math.max(0, below.until - at)) : '';
}

/** What lies nearest beneath a row, in order of time and without bookkeeping. A fold gives one entry. */
export function firstEffectsOf(node: StoryNode): { entries: Entry[]; hasMore: boolean } {
  const visited = [node];
  let hasMore = false;
  for (const { children = [], fold } of visited) {
    const room = fold ? 0 : MOST_VISITED - visited.length;
    hasMore ||= children.length > room;
    visited.push(...children.slice(0, room));
  }
  const entries = visited.slice(1).map(({ entry }) => entry);
  return { entries: entries.filter((entry) => !isBookkeeping(entry)).sort((a, b) => a.seq - b.seq), hasMore };
}

/**
 * What tells a row from its neighbours: its first action, its main request and where it went. Then its other actions
 * and the stores that changed by no action, the shared ones first.
 */
export function subjectsOf(node: StoryNode): string[] {
  const { entries } = firstEffectsOf(node);
  const requests = entries.filter(isRequest);
  const telling = [
    entries.find(actionOf),
    requests.find(({ event }) => event.method !== 'GET') ?? requests[0],
    entries.findLast(({ event }) => event.type === 'trigger' && event.kind === 'navigation'),
  ];
  const others = entries.filter((entry) => entry.event.type === 'state' || actionOf(entry));
  others.sort((a, b) => Number(!!a.ofComponent) - Number(!!b.ofComponent));
  const names = [...telling, ...others].flatMap((entry) => (entry && subjectOf(entry)) || []);
  return [...new Set(names)].slice(0, MOST_SUBJECTS);
}

function subjectOf(entry: Entry): string | undefined {
  const { event, store } = entry;
  if (event.type === 'request') return entryTitle(entry).replace(/\?\S*/, '');
  if (event.type === 'trigger' && event.kind === 'navigation') return `→ ${event.label}`;
  return actionOf(entry)?.label ?? store;
}
