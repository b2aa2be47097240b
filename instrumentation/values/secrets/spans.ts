import type { RedactionRule } from '../../../core/values/explain-redaction.ts';
import { REDACTED } from './rules.ts';

/** A secret in a text, from its first character to the one after its last. */
export interface Span {
  start: number;
  end: number;
  why: RedactionRule;
  /** Whether it is to be remembered. */
  certain: boolean;
  /** The name before it, if that is what told. */
  name?: string;
}

export function without(text: string, spans: readonly Span[]): string {
  let result = '';
  let done = -1;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (start > done) result += text.slice(Math.max(done, 0), start) + REDACTED;
    done = Math.max(done, end);
  }
  return done < 0 ? text : result + text.slice(done);
}
