import type { Encoded } from '../../values/encoded.ts';
import { areAlike, type Contest, type Rule } from './contest.ts';
import { isRead, lists } from './requests.ts';

/** Whether the collection is now just what the older response listed, so that it was assigned and not merged. */
function wasAssigned({ rows, older, delayed }: Contest): boolean {
  const all: Encoded[] = Array.isArray(rows) ? rows : Object.values(rows ?? {});
  return all.length ? all.every((row) => lists(older, row)) : !delayed && isRead(older);
}

/** Whether the change put back a row that the newer response took out, or took out one that it brought. */
function undoes({ change, theirs }: Contest): boolean {
  if (change.kind === 'added') return theirs?.kind === 'removed';
  const brought = !!theirs && (theirs.kind === 'added' || theirs.path.length < change.path.length);
  return change.kind === 'removed' && brought;
}

/** For a row that came, went or moved. In order. */
export const ROW_RULES: readonly Rule[] = [
  {
    name: "it undoes the newer response's row",
    verdict: 'race',
    applies: (contest) => undoes(contest) && (areAlike(contest) || wasAssigned(contest)),
  },
  {
    // A toast that one request adds and another clears.
    name: 'an unrelated request tends the same list',
    verdict: 'no race',
    applies: undoes,
  },
  {
    // Pages of a list, or saves of its rows, all belong in it.
    name: 'the rows were merged',
    verdict: 'no race',
    applies: (contest) =>
      !isRead(contest.older) || !isRead(contest.newer) || !contest.newer.responseBody || !wasAssigned(contest),
  },
  {
    name: 'a row that only the newer response lists is gone',
    verdict: 'race',
    applies: ({ change, older, newer }) =>
      change.kind === 'removed' && lists(newer, change.before) && !lists(older, change.before),
  },
  {
    name: 'a row that the newer response does not list has come',
    verdict: 'race',
    applies({ change, older, newer, wrote, askedAgain }) {
      const [a, b] = [older.request, newer.request];
      // With nothing written, only a search that was typed further is known to have been meant for the same list.
      const superseded = wrote || (b.url.startsWith(a.url) && askedAgain);
      const askedOtherwise = (a.sameAs ?? a.url) !== (b.sameAs ?? b.url);
      return change.kind !== 'removed' && superseded && askedOtherwise && !lists(newer, change.after);
    },
  },
];
