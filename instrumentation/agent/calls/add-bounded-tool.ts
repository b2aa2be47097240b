import { messageOf } from '../../../core/protocol/peer.ts';
import { fit } from '../../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { escapeRareLineBreaks } from './quote.ts';

type Answer = string | ToolReply;

/** Adds a tool whose reply keeps to the budget. What `answer` throws, already sanitized, is an error reply. */
export function addBoundedTool(
  recorder: Recorder,
  name: string,
  answer: (call: ToolCall) => Answer | Promise<Answer>,
): void {
  recorder.addTool(name, async (call) => {
    try {
      const given = await answer(call);
      const { text, isError } = typeof given === 'string' ? { text: given, isError: false } : given;
      return { text: fit(escapeRareLineBreaks(text), call.maxChars), ...(isError && { isError }) };
    } catch (error) {
      return { text: fit(escapeRareLineBreaks(messageOf(error)), call.maxChars), isError: true };
    }
  });
}
