import { changeItems } from '../values/change-items.ts';
import { findMatches, MOST_MATCHES } from '../values/search.ts';
import type { Items } from '../values/tree.ts';
import { highlightsOf, valueItems } from '../values/value-items.ts';
import { changesMatching, type Comparison, stateOf } from './comparison.ts';
import type { Snapshot } from './entry.ts';

/** What a tab of the details shows: a tree, a remark, or both. */
export interface StateView {
  items?: Items;
  note?: string;
}

export function diffView(comparison: Comparison, needle: string): StateView {
  const { from, to, changes } = comparison;
  if (!from)
    return { note: 'There is no change to show, so this is the whole state.', ...stateView(to, comparison, needle) };
  const matching = changesMatching(changes, needle);
  if (matching.length) return { items: changeItems(matching, stateOf(to)) };
  return { note: changes.length ? 'No change matches the search.' : 'The two states are the same.' };
}

/** A whole state, with the comparison's changes marked if they led to it. */
export function stateView(snapshot: Snapshot, { to, changes }: Comparison, needle: string): StateView {
  const state = stateOf(snapshot);
  const found = needle ? findMatches(state, needle) : undefined;
  if (found?.count === 0) return { note: 'No key or value matches the search.' };
  const ledHere = to.instance === snapshot.instance && to.index === snapshot.index;
  const items = valueItems(state, { highlights: highlightsOf(ledHere ? changes : []), matches: found?.matches });
  return found?.count === MOST_MATCHES ? { items, note: `The first ${MOST_MATCHES} matches.` } : { items };
}
