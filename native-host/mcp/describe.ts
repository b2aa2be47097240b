import { fit } from '../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import type { Target } from '../hub/reach.ts';
import { askFrame } from './ask-frame.ts';
import { headingOf, idOf } from './frame-names.ts';
import { whyNoStores } from './missing-step.ts';

/** Below this a frame's description says too little, and it is better to name the frame alone. */
const LEAST_SHARE = 600;
const SEVERAL = 'Most recently used first. Tools and cursors go to the first tab, unless you pass another id as "tab".';

/** A recorder with no store cannot tell why it has none, but the extension may. */
function openingOf(target: Target): string {
  const isUnexplained = target.page?.stores.length === 0 && !!target.detections?.length;
  return `## ${headingOf(target)}${isUnexplained ? `\n${whyNoStores(target)}` : ''}`;
}

/** Asks every frame at once, and shares the budget among them. One that is paused does not hide the rest. */
export async function describe(targets: Target[], call: ToolCall): Promise<ToolReply> {
  const intro = targets.length > 1 ? [SEVERAL] : [];
  const headings = targets.map(openingOf);
  const room = call.maxChars - [...intro, ...headings].join('\n\n').length;
  const detailed = targets.slice(0, Math.max(1, Math.floor(room / LEAST_SHARE)));
  const maxChars = Math.max(100, Math.floor(room / detailed.length) - 1);
  const replies = await Promise.all(detailed.map((target) => askFrame(target, { ...call, maxChars })));
  const sections = headings.map((heading, i) => (replies[i] ? `${heading}\n${replies[i].text}` : heading));
  const hint = `Raise maxChars, or pass one tab, as in "${idOf(targets[0] as Target)}".`;
  return {
    text: fit([...intro, ...sections].join('\n\n'), call.maxChars, hint),
    isError: targets.length === replies.length && replies.every(({ isError }) => isError),
  };
}
