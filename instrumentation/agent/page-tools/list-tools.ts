import { takeLines } from '../../../core/tools/budget.ts';
import type { ToolCall } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { quote } from '../calls/quote.ts';
import { toolNamed } from './call-tool.ts';
import type { ToolDefinition } from './definitions.ts';
import { uncheckedKeywords } from './json-schema.ts';
import { listingOf } from './listing.ts';
import { tools } from './registry.ts';
import { isStandard } from './schema.ts';

const FOOT_ROOM = 40;

/** Answers `stellar_page_tools`: a line of JSON for each tool. */
export function listTools(recorder: Recorder, { args, maxChars }: ToolCall): string {
  const lineOf = (tool: ToolDefinition<never>): string => {
    const unchecked = tool.inputSchema && !isStandard(tool.inputSchema) ? uncheckedKeywords(tool.inputSchema) : [];
    return quote({ ...listingOf(recorder, tool), ...(unchecked.length && { notValidated: unchecked }) });
  };
  if (args.tool) return lineOf(toolNamed(args.tool));

  const all = tools.all();
  if (!all.length) return 'The page has no tools now. They come and go with the parts of the app that register them.';
  const from = Number(args.cursor ?? 0);
  if (!Number.isInteger(from) || from < 0 || from >= all.length)
    throw new Error('That cursor is not one of this list. Call stellar_page_tools without it.');
  const head = `${all.length} page tools for stellar_call:`;
  const lines = takeLines(all.slice(from).map(lineOf), maxChars - head.length - FOOT_ROOM);
  const next = from + lines.length;
  return [head, ...lines, ...(next < all.length ? [`${all.length - next} more. cursor: "${next}"`] : [])].join('\n');
}
