import type { ToolCall, ToolReply } from './tool-call.ts';

/** A cancel travels as a tool call, so that every link between an agent and the page carries it unchanged. */
export const CANCEL_TOOL = 'stellar_cancel';

/** Sends a call to a page, and its cancel after it should `signal` abort first. */
export async function sendCancellable(
  send: (call: ToolCall) => Promise<ToolReply>,
  call: ToolCall,
  signal?: AbortSignal,
): Promise<ToolReply> {
  if (!signal) return send(call);
  if (signal.aborted) throw new Error('The call was cancelled.');
  const id = crypto.getRandomValues(new Uint32Array(2)).join('.');
  // A page that has gone, or is too old to know cancels, has nothing to stop.
  const cancel = (): void => void send({ name: CANCEL_TOOL, args: { id }, maxChars: 100 }).catch(() => undefined);
  signal.addEventListener('abort', cancel);
  try {
    return await send({ ...call, id });
  } finally {
    signal.removeEventListener('abort', cancel);
  }
}
