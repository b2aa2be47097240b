import type { RedactionRule } from '../../../core/values/explain-redaction.ts';
import type { Name, NameReader } from './names.ts';

/** The fields around a value. With no `keys` they are the items of a list. */
export interface Siblings {
  keys?: readonly string[];
  values: readonly unknown[];
}

/** A value where it stands. */
export interface Site {
  name: Name;
  value: unknown;
  siblings: Siblings;
  around?: Setting;
  readName: NameReader;
  /** It is a parameter of a URL. */
  inUrl?: boolean;
}

/**
 * A decision to hide a value. A `certain` secret is remembered, so that its copies are hidden too.
 * A guessed one is hidden only where it stands.
 */
export class Hide {
  readonly why: RedactionRule;
  readonly certain: boolean;
  /** The named rule that says what shows in its place. */
  readonly shows: 'redacted' | 'email' | 'phoneNumber';

  constructor(why: RedactionRule, certain: boolean, shows: Hide['shows'] = 'redacted') {
    this.why = why;
    this.certain = certain;
    this.shows = shows;
  }
}

/** What a container's name or owner says of the values inside it. */
export class Setting {
  /** Decides on a part whose own name has not. */
  readonly judge: (site: Site) => Verdict;

  constructor(judge: Setting['judge']) {
    this.judge = judge;
  }
}

/** `undefined` lets a value show, though its text is still searched. `kept` spares it that too. */
export type Verdict = Hide | Setting | 'kept' | undefined;

export const certain = (why: RedactionRule): Hide => new Hide(why, true);
export const guessed = (why: RedactionRule): Hide => new Hide(why, false);

export function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function isContainer(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
