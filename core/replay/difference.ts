import type { FindingKind } from '../findings/finding.ts';
import type { Json } from '../values/encoded.ts';

export type ComeOrGone = 'came' | 'went';

/** What differs. `before` is the recording's, or the first recording's, and is absent where that had nothing. */
export type Differing =
  /** `lasts` says whether it still differs at the end. */
  | { kind: 'state'; store: string; path: string; before?: Json; after?: Json; lasts: boolean }
  | { kind: 'request'; change: ComeOrGone | 'changed'; request: string; before?: Json; after?: Json }
  | { kind: 'finding'; change: ComeOrGone; finding: FindingKind; about: string; text: string }
  | { kind: 'step'; change: ComeOrGone };

/** One way in which two runs of an app differ. */
export type Difference = Differing & {
  /** Step 0 is the page load. */
  step: number;
  /** What was done in that step, as in `click button "Add"`. */
  action: string;
  /** All of this in one line. */
  message: string;
};

/** A difference, at a step of the first run or of the second. */
export type Placed = [side: 0 | 1, step: number, differing: Differing];
