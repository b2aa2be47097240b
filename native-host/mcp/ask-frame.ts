import { sendCancellable } from '../../core/protocol/cancel.ts';
import { messageOf } from '../../core/protocol/peer.ts';
import { fit } from '../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import type { Target } from '../hub/reach.ts';
import { whyNoRecorder } from './missing-step.ts';

export function failure(error: unknown, maxChars: number): ToolReply {
  return { text: fit(messageOf(error), maxChars), isError: true };
}

/** Calls one frame and never rejects. The reply can be the page's own work, so its form and size are enforced here. */
export async function askFrame(target: Target, call: ToolCall, signal?: AbortSignal): Promise<ToolReply> {
  try {
    if (!target.page) throw new Error(whyNoRecorder(target));
    const reply = await sendCancellable(target.call, call, signal);
    const { text, isError, image, view } = Object(reply) as Partial<ToolReply>;
    if (typeof text !== 'string') throw new Error('The page gave an answer that Stellar cannot read. Reload the page.');
    // Only the worker takes screenshots, and only when asked.
    const pictured = call.name === 'stellar_screenshot' && target.via === 'browser';
    return {
      text: fit(text, call.maxChars),
      isError: isError === true,
      image: pictured ? image : undefined,
      view: call.wantsView && view,
    };
  } catch (error) {
    return failure(error, call.maxChars);
  }
}
