import { durationText } from '../basics/time-text.ts';
import { actionOf, type Entry, isBookkeeping } from '../history/entry.ts';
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

/** The first few actions beneath a row, and the stores that changed by no action. Shared stores come first. */
export function subjectsOf(node: StoryNode): string[] {
  const { entries } = firstEffectsOf(node);
  entries.sort((a, b) => Number(!!a.ofComponent) - Number(!!b.ofComponent));
  const names = entries.flatMap((entry) => subjectOf(entry) ?? []);
  return [...new Set(names)].slice(0, MOST_SUBJECTS);
}

function subjectOf(entry: Entry): string | undefined {
  return actionOf(entry)?.label ?? (entry.event.type === 'state' ? entry.store : undefined);
}
