import { wholeEnd } from '../../../core/values/whole-end.ts';

/** Past any of these, a value is visibly truncated. docs/limits.md states them. */
export const MAX_DEPTH = 100;
export const MAX_STRING = 100_000;
export const MAX_ITEMS = 500_000;
export const MAX_BINARY_ITEMS = 10_000;
/** In rough JSON characters, for one state or one change. Keeps a message under what an extension port carries. */
export const MAX_SIZE = 32e6;

/** What a value with its key adds to a size, beside its text. */
export const SIZE_OF_A_VALUE = 12;

/** Cuts text short, visibly, and never inside a surrogate pair. */
export function cut(text: string, max: number): string {
  if (text.length <= max) return text;
  // Joining makes a new string. A slice would keep the whole of the long one alive.
  const head = [...wholeEnd(text.slice(0, max))].join('');
  return `${head}… [truncated: ${text.length - head.length} more characters]`;
}
