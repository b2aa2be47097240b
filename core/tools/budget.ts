import { escapeOddBreaks } from '../queries/text.ts';
import { wholeEnd } from '../values/whole-end.ts';

export const DEFAULT_MAX_CHARS = 20_000;
export const LEAST_MAX_CHARS = 100;
export const MOST_MAX_CHARS = 1_000_000;

/**
 * Cuts text to a budget, never inside a character, and says so. A fenced block that the cut falls in is closed.
 *
 * @example fit(outline, call.maxChars, 'Narrow it with selector.')
 */
export function fit(given: string, maxChars: number, hint = 'Raise maxChars for the rest.'): string {
  const text = escapeOddBreaks(given);
  if (text.length <= maxChars) return wellFormed(text);
  const notice = [`\n[Cut. ${hint}]`, '\n[Cut]'].find((candidate) => candidate.length * 2 <= maxChars) ?? '';
  const head = headOf(text, maxChars - notice.length);
  if (!inFence(head)) return head + notice;
  const shorter = headOf(head, head.length - '\n```'.length);
  return shorter + (inFence(shorter) ? '\n```' : '') + notice;
}

function inFence(text: string): boolean {
  return (text.match(/^```/gm)?.length ?? 0) % 2 === 1;
}

function headOf(text: string, length: number): string {
  return wellFormed(wholeEnd(text.slice(0, Math.max(0, length))));
}

/** An app's own strings can hold half a character too, which some clients refuse. */
function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}

/**
 * As many whole lines as fit, and always the first, cut if need be, so that paging moves on.
 * The lines may come from a generator: those past the budget are never made.
 */
export function takeLines(lines: Iterable<string>, maxChars: number): string[] {
  const taken: string[] = [];
  let left = maxChars;
  for (const line of lines) {
    if (line.length > left) return taken.length ? taken : [fit(line, left)];
    taken.push(line);
    left -= line.length + 1;
  }
  return taken;
}
