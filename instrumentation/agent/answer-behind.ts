import type { ToolCall } from '../../core/protocol/tool-call.ts';
import { stateBehind } from '../recorder/framework.ts';
import { resolveTarget, titleOf } from './act/target.ts';
import { quote } from './calls/quote.ts';
import type { Viewer } from './dom/viewer.ts';
import { survey } from './outline/survey.ts';

/** Gives the state behind a target as JSON, for `stellar_why`: a `Behind`, and the `element`'s role and name. */
export function answerBehind(viewer: Viewer, { args, maxChars }: ToolCall): string {
  const scene = { viewer, page: survey(viewer) };
  const element = resolveTarget(scene, String(args.target).trim());
  const title = titleOf(scene, element);
  const behind = stateBehind(element);
  if (!behind) {
    throw new Error(
      `No state is known to be behind ${title}: no component of a development build that Stellar knows rendered it. ` +
        "Ask by a store's `name` and `path` instead.",
    );
  }
  // A path can hold a key of the app's data, which the log knows only in its sanitized form.
  const shown = (key: string | number): string | number =>
    typeof key === 'string' && !viewer.structureOnly ? viewer.sanitizer.text(key) : key;
  const places = behind.places.map(({ instance, path }) => ({ instance, path: path.map(shown) }));
  const answer = { ...behind, element: title, places };
  // Cut text would be no JSON.
  while (places.length > 1 && quote(answer).length > maxChars) places.length = Math.floor(places.length * 0.8);
  return quote(answer);
}
