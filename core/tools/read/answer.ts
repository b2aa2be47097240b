import type { Log } from '../../log/log.ts';
import { messageOf } from '../../protocol/peer.ts';
import { preview } from '../../queries/text.ts';
import { DATA_NOTICE, MODE_NOTICE } from '../../queries/wording.ts';
import { FILE_TOOL } from '../../replay/script.ts';
import { fit } from '../budget.ts';
import type { ToolCall, ToolReply } from '../../protocol/tool-call.ts';
import { timelineView } from '../../protocol/view.ts';
import type { ToolContext } from '../context.ts';
import { aiContext } from './ai-context.ts';
import { describe } from './describe.ts';
import { diff } from './diff.ts';
import { events } from './events.ts';
import { history } from './history.ts';
import { httpTraffic } from './http-traffic.ts';
import { NO_CONTROL, type Query, type ReadArguments } from './query.ts';
import { recording, recordingFile } from './recording.ts';
import { snapshot } from './snapshot.ts';
import { why } from './why.ts';

interface Reader {
  answer(query: Query): string | Promise<string>;
  /** This costs the page a walk of its whole state, so only tools that read the current state ask for it. */
  verify?: true;
}

const READERS = new Map<string, Reader>([
  ['stellar_describe', { answer: describe }],
  ['stellar_snapshot', { answer: snapshot, verify: true }],
  ['stellar_history', { answer: history, verify: true }],
  ['stellar_diff', { answer: diff, verify: true }],
  ['stellar_http_traffic', { answer: httpTraffic }],
  ['stellar_recording', { answer: recording }],
  ['stellar_ai_context', { answer: aiContext, verify: true }],
  ['stellar_why', { answer: why, verify: true }],
  ['stellar_events', { answer: events }],
]);

/** The tools that are answered from the log. */
export const READ_TOOLS: readonly string[] = [...READERS.keys()];

const NO_PAGE_TOOLS = 'This app has registered no tools. It can offer one with registerTool() or registerStateTools().';
const REFUSALS = new Map([
  ['stellar_ui', NO_CONTROL],
  ['stellar_act', NO_CONTROL],
  ['stellar_page_tools', NO_PAGE_TOOLS],
  ['stellar_call', NO_PAGE_TOOLS],
  ['stellar_selection', 'Nothing is selected. The person selects in the Stellar tab of DevTools, which is not open.'],
  ['stellar_screenshot', 'Screenshots need the Stellar extension, and this page is reached without it.'],
]);

/**
 * Answers a call to one frame within its budget. Never rejects: what goes wrong is the reply.
 *
 * @example await answerTool(context, parseCall('stellar_why', { name: 'CartStore', path: 'total' }).call)
 */
export async function answerTool(context: ToolContext, call: ToolCall): Promise<ToolReply> {
  try {
    if (call.name === FILE_TOOL) return { text: await recordingFile(context, (call.args as ReadArguments).name) };
    const reader = READERS.get(call.name);
    return reader ? await read(context, reader, call) : await passToPage(context, call);
  } catch (error) {
    return { text: fit(messageOf(error), call.maxChars), isError: true };
  }
}

async function read(
  context: ToolContext,
  { answer, verify }: Reader,
  { args: given, maxChars, wantsView }: ToolCall,
): Promise<ToolReply> {
  const args = given as ReadArguments;
  const inThePast = !!args.load || (args.at ?? -1) >= 0 || (args.to ?? -1) >= 0;
  // A recording must not begin or end with a mutation that nobody has noticed yet.
  await context.sync((!!verify && !inThePast) || args.action === 'start' || args.action === 'stop');
  const log = logOf(context, Math.abs(args.load ?? 0));
  const notices = [MODE_NOTICE[log.load.mode], maxChars > 3 * DATA_NOTICE.length ? DATA_NOTICE : 'App data:'].filter(
    Boolean,
  );
  const drawn: Pick<ToolReply, 'view'> = {};
  const draw: Query['draw'] = wantsView && ((shown) => void (drawn.view = timelineView(shown)));
  const text = await answer({ context, log, args, draw, room: maxChars - notices.join('\n').length - 1 });
  // A recording's Markdown carries its own notices.
  const opening = args.action && text.startsWith('## ') ? [] : notices;
  return { text: fit([...opening, text].join('\n'), maxChars), ...drawn };
}

function logOf(context: ToolContext, back: number): Log {
  if (!back) return context.log();
  const earlier = context.earlier?.() ?? [];
  const log = earlier.at(-back);
  if (log) return log;
  throw new Error(
    earlier.length
      ? `"load" goes back at most ${earlier.length} here.`
      : 'No earlier page load is held. The Stellar tab of DevTools keeps them while it is open. Leave "load" out.',
  );
}

async function passToPage(context: ToolContext, call: ToolCall): Promise<ToolReply> {
  if (!context.status().tools.includes(call.name))
    throw new Error(REFUSALS.get(call.name) ?? `This page does not answer ${preview(call.name)}.`);
  const { text, isError } = Object(await context.ask('tool', call)) as Partial<ToolReply>;
  if (typeof text !== 'string') throw new Error('The page sent a reply that Stellar cannot read. Reload the page.');
  return { text: fit(text, call.maxChars), ...(isError === true && { isError }) };
}
