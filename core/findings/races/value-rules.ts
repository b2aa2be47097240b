import type { Encoded } from '../../values/encoded.ts';
import type { Change } from '../../values/patch.ts';
import { areAlike, type Contest, type Rule } from './contest.ts';
import { isRead, keysHolding, sameAddress } from './requests.ts';

/** How far a change moved a number, or the digits in a text. */
function stepOf(change: Change | undefined): number {
  const amount = (value?: Encoded): number => {
    if (typeof value === 'number') return value;
    return typeof value === 'string' ? parseInt(value.replace(/\D/g, '')) : NaN;
  };
  return amount(change?.after) - amount(change?.before);
}

const wordsOf = (value: Encoded | undefined): string => (typeof value === 'string' ? value.replace(/\d/g, '') : '');

function tookEqualSteps({ change, theirs }: Contest): boolean {
  return typeof change.after === 'number' && stepOf(change) === stepOf(theirs);
}

/** For a change of one value. In order. */
export const VALUE_RULES: readonly Rule[] = [
  {
    // Unless it was for the very same thing, a response that wrote nothing here was not meant for here.
    name: 'the newer response has no claim',
    verdict: 'no race',
    applies: ({ wrote, older, newer }) =>
      !wrote && (!sameAddress(older, newer) || (older.request.method === 'POST' && !isRead(older))),
  },
  {
    // `saved: 1 → 2 → 3`. Two different questions, though, may get such numbers as their answers.
    name: 'both count up or down',
    verdict: 'no race',
    applies(contest) {
      const { older, newer } = contest;
      const twoQuestions = !sameAddress(older, newer) && areAlike(contest) && isRead(older);
      return tookEqualSteps(contest) && !twoQuestions;
    },
  },
  {
    // The newer body has `price: 6`, the older `price: 240`, and the state went from 6 to 240.
    name: 'the bodies hold both values under one key',
    verdict: 'race',
    applies(contest) {
      const { change, older, newer } = contest;
      const mayBeChance = (key: string): boolean =>
        typeof change.after === 'number' && (tookEqualSteps(contest) || key === 'id') && change.path.at(-1) !== key;
      const newerKeys = keysHolding(newer, change.before);
      return [...keysHolding(older, change.after)].some((key) => newerKeys.has(key) && !mayBeChance(key));
    },
  },
  {
    // Past this point the bodies have shown nothing, so the requests themselves must be for the same thing.
    name: 'they are about different things',
    verdict: 'no race',
    applies: (contest) => !contest.wrote || contest.apart || !areAlike(contest) || !isRead(contest.older),
  },
  {
    name: 'the value changed its type',
    verdict: 'no race',
    applies: ({ change }) => typeof change.before !== typeof change.after,
  },
  {
    // `"a" → "a, b"` has lost nothing.
    name: 'a text was added to',
    verdict: 'no race',
    applies: ({ change: { before, after } }) =>
      !!before && typeof after === 'string' && after.includes(before as string),
  },
  {
    name: 'a text has other words',
    verdict: 'race',
    applies: ({ change }) => wordsOf(change.before) !== wordsOf(change.after),
  },
  {
    // Totals, counts and clocks keep their direction, also inside a text.
    name: 'a number went back',
    verdict: 'race',
    applies: ({ change, theirs }) => stepOf(change) * (stepOf(theirs) || 1) < 0,
  },
];
