import { parseCall } from '../../core/tools/arguments.ts';
import { DEFAULT_MAX_CHARS } from '../../core/tools/budget.ts';
import type { ToolReply } from '../../core/protocol/tool-call.ts';
import type { Reach } from '../hub/reach.ts';
import { askFrame, failure } from './ask-frame.ts';
import { chooseFrame, framesNamed, inOrderOfUse, provenance } from './choose-frame.ts';
import { describe } from './describe.ts';
import { missingStep } from './missing-step.ts';

const NEEDS_EXTENSION = ['stellar_screenshot', 'stellar_selection'];
const NEEDS_NO_STORE = ['stellar_ui', 'stellar_act'];
const OPERATE_ANY_PAGE =
  'This tool works on any page for which "Let agents operate" is on in the Stellar tab of DevTools.';

/** Answers an agent's call from whichever page it means. Never rejects. */
export async function callTool(reach: Reach, name: string, args: unknown, signal?: AbortSignal): Promise<ToolReply> {
  let maxChars = DEFAULT_MAX_CHARS;
  try {
    const { call, tab } = parseCall(name, args);
    maxChars = call.maxChars;
    await reach.ready();
    const missing = missingStep(reach);
    if (missing) throw new Error(NEEDS_NO_STORE.includes(name) ? `${missing}\n${OPERATE_ANY_PAGE}` : missing);

    const all = inOrderOfUse(reach.targets());
    if (name === 'stellar_describe') {
      const frames = tab ? framesNamed(all, tab) : all;
      // A cursor belongs to the one frame that gave it.
      return await describe('cursor' in call.args ? frames.slice(0, 1) : frames, call);
    }
    const target = chooseFrame(tab ? framesNamed(all, tab) : all.filter(({ page }) => page), call);
    if (target.via === 'bridge' && NEEDS_EXTENSION.includes(name))
      throw new Error(`${name} needs the Stellar extension, and this page is connected only over the bridge.`);
    const line = provenance(target, all, maxChars / 4);
    const reply = await askFrame(target, { ...call, maxChars: maxChars - line.length }, signal);
    return { ...reply, text: reply.text + line };
  } catch (error) {
    return failure(error, maxChars);
  }
}
