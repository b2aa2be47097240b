import { oneLine } from '../../queries/text.ts';
import { pathText } from '../../queries/wording.ts';
import { type Encoded, isMark, MARK } from '../../values/encoded.ts';
import { explainRedaction, type Whereabouts } from '../../values/explain-redaction.ts';
import { type Path, typedPath, valueAt } from '../../values/path.ts';

/** If a path leads to or into a redacted value: the rule that hid it, and the line that would keep it. */
export function redactionText(root: Encoded, path: Path, whereabouts: Whereabouts): string | undefined {
  for (let length = 0; length <= path.length; length++) {
    const reached = path.slice(0, length);
    const value = valueAt(root, reached);
    if (!isMark(value) || value[MARK] !== 'redacted') continue;
    const { rule, keep } = explainRedaction(value, typedPath(root, reached), whereabouts);
    return `${pathText(reached) || 'This'} is redacted: ${rule}. If it is no secret, the app can keep it with ${oneLine(keep, 600)}`;
  }
  return undefined;
}
