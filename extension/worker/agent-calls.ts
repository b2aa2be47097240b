import type { FrameCall } from '../../core/protocol/hub.ts';
import type { ToolReply } from '../../core/tools/call.ts';
import { routes } from './routes.ts';
import { sharedFrameAt } from './shared-frames.ts';

/** Answers an agent's call to one frame. */
export async function answerAgent({ tab, frameId, call }: FrameCall): Promise<ToolReply> {
  const frame = sharedFrameAt(tab, frameId);
  const [panel] = routes.panelsOf(frame.tabId);
  return frame.whileResponsive(() => panel?.peer.ask('tool', { frameId, call }) ?? frame.ask('tool', call), false);
}
