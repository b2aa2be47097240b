/** The app makes its ids and times anew. Each that turns up in a request takes the recorded one's place from then on. */
import type { Script } from '../../core/replay/script.ts';
import { differOnlyBy, lookGenerated, replacer, timeOf, unescaped } from '../../core/replay/volatile.ts';
import { urlParts } from '../../core/queries/operations.ts';

/** The clock is the recording's, so the app's times are about what they were. */
const NEAR_MS = 60_000;

export type Pairs = [recorded: string, now: string][];

export interface Renaming {
  readonly learned: Pairs;
  /** Recorded text as it reads in this replay. */
  apply(recorded: string): string;
  /** The same, for text that the app is about to get. It knows that from then on, and so cannot be said to have made it. */
  give(recorded: string): string;
  /** The words in which two texts differ, if the app made all of those itself. */
  pair(recorded: string, now: string, key?: string): Pairs | undefined;
  learn(pairs: Pairs): void;
}

/** An API's host is a matter of configuration. */
export function withoutHost(url: string): string {
  const { path, query } = urlParts(url);
  return unescaped(path + query.replace(/#.*/, ''));
}

export function createRenaming({ tape, renamed, network }: Script): Renaming {
  const learned: Pairs = [];
  const moved: Pairs = tape.origin === location.origin ? [] : [[tape.origin, location.origin]];
  const given = [tape.address, JSON.stringify(tape.storage)];
  const isGiven = (word: string): boolean => given.some((text) => text.includes(word));
  const isSecret = (word: string): boolean =>
    tape.standIns.some((standIn) => standIn.includes(word) && word.length * 4 > standIn.length);
  let replace = replacer([...moved, ...renamed]);

  function areTimes(recorded: string, now: string): boolean {
    const [from, to] = [timeOf(recorded), timeOf(now)];
    return from !== undefined && to !== undefined && (network === 'live' || Math.abs(from - to) < NEAR_MS);
  }

  return {
    learned,
    apply: (recorded) => replace(recorded),
    give(recorded) {
      const text = replace(recorded);
      given.push(text);
      return text;
    },
    pair(recorded, now, key = '') {
      const pairs: Pairs = [];
      const isAlike = differOnlyBy(replace(recorded), now, key, (from, to, name) => {
        if (isSecret(from) || isSecret(to)) return true;
        const isMade =
          (areTimes(from, to) || lookGenerated(from, to, name)) &&
          !isGiven(from) &&
          !(network !== 'live' && isGiven(to));
        if (isMade) pairs.push([from, to]);
        return isMade;
      });
      return isAlike ? pairs : undefined;
    },
    learn(pairs) {
      if (!pairs.length) return;
      learned.push(...pairs);
      replace = replacer([...moved, ...renamed, ...learned]);
    },
  };
}
