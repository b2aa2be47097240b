import { boundedView, type View } from '../../../core/protocol/view.ts';
import { isObject, type Json } from '../../../core/values/encoded.ts';
import { parseJson } from '../../../core/values/json.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import type { ToolDefinition } from './definitions.ts';
import { asText } from './run-handler.ts';

const NO_VALUES = 'withStructureOnly() is on, so the app has no values to give to its view.';

/** The view of a tool from `registerApp`, with its result sanitized just as the agent's text is. */
export function pageView({ sanitizer, log }: Recorder, tool: ToolDefinition<never>, output: unknown): View | undefined {
  if (!('html' in tool) || typeof tool.html !== 'string') return undefined;
  if (log.load.mode === 'structure') return { kind: 'notice', text: NO_VALUES };
  // Handlers written for an MCP server put a view's data there.
  const result = (isObject(output) ? output.structuredContent : undefined) ?? output ?? null;
  const text = asText(sanitizer, result);
  const isPlainText = typeof result === 'string' && !/^\s*[[{]/.test(result);
  const parsed = isPlainText ? undefined : (parseJson(text) as Json | undefined);
  const data = parsed === undefined ? text : parsed;
  // The app may have written values into its html. That comes second, so that the result's secrets are known by then.
  return boundedView({ kind: 'page', html: sanitizer.code(tool.html), data });
}
