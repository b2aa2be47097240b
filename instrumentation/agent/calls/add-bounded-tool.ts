import { messageOf } from '../../../core/protocol/peer.ts';
import { fit } from '../../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { acceptCancels, runCancellable } from './cancels.ts';
import { escapeRareLineBreaks } from './quote.ts';

type Answer = string | ToolReply;

/**
 * Adds a tool whose reply keeps to the budget. What `answer` throws, already sanitized, is an error reply.
 * Its signal aborts when the agent cancels the call.
 */
export function addBoundedTool(
  recorder: Recorder,
  name: string,
  answer: (call: ToolCall, cancelled: AbortSignal) => Answer | Promise<Answer>,
): void {
  acceptCancels(recorder);
  recorder.addTool(name, async (call) => {
    try {
      const given = await runCancellable(recorder, call.id, (cancelled) => answer(call, cancelled));
      const { text, isError, view }: ToolReply = typeof given === 'string' ? { text: given } : given;
      return {
        text: fit(escapeRareLineBreaks(text), call.maxChars),
        ...(isError && { isError }),
        ...(view && { view }),
      };
    } catch (error) {
      return { text: fit(escapeRareLineBreaks(messageOf(error)), call.maxChars), isError: true };
    }
  });
}
