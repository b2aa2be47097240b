import { type Encoded, type Mark, MARK, type MarkKind } from '../../../core/values/encoded.ts';
import type { RedactionRule } from '../../../core/values/explain-redaction.ts';

let revision = 0;

export function mark(kind: MarkKind, shown: Encoded): Mark {
  return { [MARK]: kind, shown, rev: ++revision };
}

export function redactedMark(shown: Encoded, why: RedactionRule): Mark {
  return { ...mark('redacted', shown), why };
}

/** Stands where a value will, so that no raw text is ever within reach of the log. */
export const NOT_YET: Mark = { [MARK]: 'placeholder', shown: '[not read yet]', rev: 0 };
