import type { Encoded } from '../../../core/values/encoded.ts';
import type { Parts } from './parts.ts';
import type { Shape } from './shapes.ts';

/** A container as it was when last read. Comparing with it finds a change without encoding the rest. */
export interface Branch extends Parts {
  /** The shadows of those values that are objects. */
  kids?: Shadow[];
  /** How many parts were kept, where the size limit cut it short. */
  limit?: number;
  /** The keys that are secrets themselves, and what the log calls them. */
  aliases?: Map<string, string>;
  shape?: Shape;
  /** In a sketch, the parts that could not wait, as they were encoded. */
  early?: Encoded[];
  /** On a sketch that is still to be encoded: does that now, so that the branch may be changed. */
  finish?: () => void;
}

/** What is remembered of a value: its parts, a fingerprint if it is logged whole, or nothing for a primitive. */
export type Shadow = Branch | string | undefined;
