import type { Log } from '../../core/log/log.ts';
import { Replica } from '../../core/protocol/replica.ts';
import type { FrameCall } from '../../core/protocol/hub.ts';
import type { PageStatus } from '../../core/protocol/page.ts';
import { answerTool } from '../../core/tools/read/answer.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import { toolNamed } from '../../core/tools/table.ts';
import { routes, type Frame } from './routes.ts';
import { screenshot } from './screenshot.ts';
import { isShared, sharedFrameAt } from './shared-frames.ts';

/** A copy of a page's backlog, for answering while no panel is open. It is only a cache, and goes with its frame. */
const replicas = new WeakMap<Frame, Replica>();

const LEFT =
  'The act was sent, and before the page could report on it, the tab closed or began loading another document. ' +
  'Call stellar_describe to see what is open now.';

function answerFromBacklog(frame: Frame, page: PageStatus, call: ToolCall): Promise<ToolReply> {
  const replica = replicas.get(frame) ?? new Replica();
  replicas.set(frame, replica);
  return answerTool(
    {
      log: () => replica.log as Log,
      earlier: () => replica.earlier,
      sync: async (verify) => void (await replica.catchUp(frame.ask, verify)),
      ask: frame.ask,
      status: () => frame.page ?? page,
    },
    call,
  );
}

function answer(frame: Frame, page: PageStatus, call: ToolCall): Promise<ToolReply> {
  // First, so that no page can claim this tool and supply a picture of its own.
  if (call.name === 'stellar_screenshot') return screenshot(frame, call);
  if (page.tools.includes(call.name)) return frame.ask('tool', call);
  const [panel] = routes.panelsOf(frame.tabId);
  return panel ? panel.peer.ask('tool', { frameId: frame.frameId, call }) : answerFromBacklog(frame, page, call);
}

/** Answers an agent's call to one frame. This is the only thing that the host can ask of the browser. */
export async function answerAgent({ tab, frameId, call }: FrameCall): Promise<ToolReply> {
  const { frame, page } = sharedFrameAt(tab, frameId);
  const readOnly = toolNamed(call.name)?.annotations.readOnlyHint ?? true;
  let acted = false;
  try {
    const reply = await frame.whileResponsive(() => {
      acted = call.name === 'stellar_act' && page.tools.includes(call.name);
      return answer(frame, page, call);
    }, readOnly);
    // The panel answers by frame id, which by now can belong to another origin's page.
    if ((!acted && !routes.frames.has(frame)) || !isShared(frame))
      throw new Error('The page navigated, closed or was unshared during the call. Call stellar_describe.');
    return reply;
  } catch (error) {
    // Leaving is what a link is for. An error here would invite the agent to act a second time.
    if (acted && !routes.frames.has(frame)) return { text: LEFT };
    throw error;
  }
}
