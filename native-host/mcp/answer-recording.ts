import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { DATA_NOTICE, MODE_NOTICE } from '../../core/queries/wording.ts';
import type { Recording } from '../../core/recording/recording.ts';
import { fit } from '../../core/tools/budget.ts';
import { comparisonText } from '../../core/tools/comparison-text.ts';
import { COMPARE_NEEDS, listedLine } from '../../core/tools/read/recording.ts';
import { recordingText } from '../../core/tools/read/recording-text.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { askFrame } from './ask-frame.ts';
import { findRecording, keptRecordings } from './kept-recordings.ts';

/** Answers `stellar_recording` from the page, and from what this process has kept of earlier loads. */
export async function answerRecording(
  reach: Reach,
  target: Target,
  call: ToolCall,
  signal?: AbortSignal,
): Promise<ToolReply> {
  const { maxChars } = call;
  const args = call.args as { action: string; name?: string; with?: string; cursor?: string };
  const noticed = (about: Recording[], write: (room: number) => string): ToolReply => {
    const notices = [...new Set(about.map(({ mode }) => MODE_NOTICE[mode ?? 'sanitized'])), DATA_NOTICE]
      .filter(Boolean)
      .join('\n');
    return { text: fit(`${notices}\n${write(maxChars - notices.length - 1)}`, maxChars) };
  };

  if (args.action === 'compare') {
    if (args.name === undefined || args.with === undefined) throw new Error(COMPARE_NEEDS);
    const [first, second] = [
      await findRecording(reach, target, args.name),
      await findRecording(reach, target, args.with),
    ];
    return noticed([first, second], (room) => comparisonText(first, second, room));
  }

  const reply = await askFrame(target, call, signal);
  const forReplay = keptRecordings(reach).filter(({ replay }) => replay);
  const kept = forReplay.find(({ name }) => name === args.name);
  if (args.action === 'get' && reply.isError && kept)
    return noticed([kept], (room) => recordingText({ args: { cursor: args.cursor }, room }, kept));
  if (reply.isError) return reply;
  if (args.action === 'stop' || (args.action === 'get' && !args.cursor))
    await findRecording(reach, target, args.action === 'get' ? args.name : undefined).catch(() => undefined);
  const unlisted =
    args.action === 'list' && !args.cursor
      ? forReplay.filter(({ name }) => !reply.text.includes(`- ${JSON.stringify(name)},`))
      : [];
  if (!unlisted.length) return reply;
  const own = reply.text.replace(/\nThere are no recordings\..*/, '');
  return { text: fit([own, 'Kept from earlier page loads:', ...unlisted.map(listedLine)].join('\n'), maxChars) };
}
