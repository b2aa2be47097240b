import { preview } from '../../queries/text.ts';
import { takeLines } from '../budget.ts';
import type { Query } from './query.ts';

const FOOTER_CHARS = 70;

/** Where the previous reply left off. Every cursor is a whole number. */
export function cursorOf({ args: { cursor } }: Pick<Query, 'args' | 'room'>): number | undefined {
  if (cursor === undefined) return undefined;
  if (/^\d{1,15}$/.test(cursor)) return Number(cursor);
  throw new Error(`${preview(cursor)} is no cursor. Pass the one that the previous reply ended with, or none.`);
}

export interface Listing {
  head: string;
  /** How many items there are from the cursor on. */
  count: number;
  /** There may be more than `count`. */
  open?: boolean;
  /** The line of one of them, made only if the page reaches it. */
  line(index: number): string;
  /** The cursor that begins at an item. */
  cursor(index: number): number;
  /** The most that one page lists. */
  most?: number;
  /** For a listing that pages back in time but reads forward. */
  reversed?: boolean;
}

/** A heading, as many lines as fit, and the cursor for the rest. */
export function page(room: number, { head, count, open, line, cursor, most = count, reversed }: Listing): string {
  function* lines(): Generator<string> {
    for (let index = 0; index < Math.min(count, most); index++) yield line(index);
  }
  const taken = takeLines(lines(), Math.max(room - head.length - FOOTER_CHARS, 20));
  const left = count - taken.length;
  const rest = `${open ? 'There are' : left} ${reversed ? 'earlier' : 'more'}${open && reversed ? ' ones' : ''}`;
  const footer = left ? [`${rest}: call again with cursor: "${cursor(taken.length)}".`] : [];
  const body = [...(reversed ? taken.reverse() : taken), ...footer].join('\n');
  // With very little room, the way on matters more than the heading.
  return body && head.length + body.length >= room ? body : [head, body].filter(Boolean).join('\n');
}

/** A page of a list that does not change between calls, so that a cursor is an offset. */
export function pageOf(
  query: Pick<Query, 'args' | 'room'>,
  head: string,
  count: number,
  line: (index: number) => string,
): string {
  const from = Math.min(cursorOf(query) ?? 0, count);
  return page(query.room, { head, count: count - from, line: (i) => line(from + i), cursor: (i) => from + i });
}
