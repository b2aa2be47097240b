import type { ResponseEvent } from '../../../../core/log/events.ts';

/** The name of a colour in the theme, and of the class that applies it. */
export type Tone = 'green' | 'yellow' | 'red' | 'orange' | 'blue' | 'store' | 'quiet';

export interface Outcome {
  /** The status, or a word where there is none. */
  text: string;
  tone: Tone;
}

export function outcomeOf(response?: Pick<ResponseEvent, 'status' | 'error' | 'aborted'>): Outcome {
  if (!response) return { text: 'pending', tone: 'quiet' };
  const { status, error, aborted } = response;
  if (aborted && !status) return { text: 'aborted', tone: 'quiet' };
  if (!status) return error === undefined ? { text: 'opaque', tone: 'quiet' } : { text: 'failed', tone: 'red' };
  const broke = error !== undefined && !aborted;
  return { text: String(status), tone: status >= 500 ? 'red' : status >= 400 ? 'yellow' : broke ? 'red' : 'green' };
}
