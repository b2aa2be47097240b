import { parseCall } from '../../core/tools/arguments.ts';
import { DEFAULT_MAX_CHARS } from '../../core/tools/budget.ts';
import type { ToolCall, ToolReply } from '../../core/protocol/tool-call.ts';
import type { Reach } from '../hub/reach.ts';
import { askFrame, failure } from './ask-frame.ts';
import { chooseFrame, framesNamed, inOrderOfUse, provenance } from './choose-frame.ts';
import { describe } from './describe.ts';
import { missingStep } from './missing-step.ts';
import { answerRecording } from './answer-recording.ts';
import { answerReplay } from './answer-replay.ts';

const ROOM_FOR_REMINDER = 500;
const NEEDS_EXTENSION = ['stellar_screenshot', 'stellar_selection'];
const NEEDS_NO_STORE = ['stellar_ui', 'stellar_act'];
const OPERATE_ANY_PAGE =
  'This tool works on any page for which "Let agents operate" is on in the Stellar tab of DevTools.';

interface Caller extends Pick<ToolCall, 'wantsView'> {
  /** Aborts when the agent cancels the call. */
  signal?: AbortSignal;
  /** How many questions wait for this agent. Most agents take no pushed messages, so its replies say. */
  questions?: number;
}

/** Answers an agent's call from whichever page it means. Never rejects. */
export async function callTool(
  reach: Reach,
  name: string,
  args: unknown,
  { signal, questions, wantsView }: Caller = {},
): Promise<ToolReply> {
  let maxChars = DEFAULT_MAX_CHARS;
  try {
    const { call, tab } = parseCall(name, args);
    maxChars = call.maxChars;
    const reminder =
      questions && maxChars >= ROOM_FOR_REMINDER
        ? `\n[Questions from the app: ${questions} waiting in stellar_questions]`
        : '';
    await reach.ready();
    const missing = missingStep(reach);
    if (missing) throw new Error(NEEDS_NO_STORE.includes(name) ? `${missing}\n${OPERATE_ANY_PAGE}` : missing);

    const all = inOrderOfUse(reach.targets());
    if (name === 'stellar_describe') {
      const frames = tab ? framesNamed(all, tab) : all;
      // A cursor belongs to the one frame that gave it.
      const shown = 'cursor' in call.args ? frames.slice(0, 1) : frames;
      const reply = await describe(shown, { ...call, maxChars: maxChars - reminder.length });
      return { ...reply, text: reply.text + reminder };
    }
    const candidates = tab ? framesNamed(all, tab) : all.filter(({ page }) => page);
    const target = chooseFrame(candidates, call);
    if (target.via === 'bridge' && NEEDS_EXTENSION.includes(name))
      throw new Error(`${name} needs the Stellar extension, and this page is connected only over the bridge.`);
    const line = reminder + provenance(target, all, maxChars / 4);
    const sent = { ...call, wantsView, maxChars: maxChars - line.length };
    const reply = await (name === 'stellar_replay'
      ? answerReplay(reach, target, candidates, sent, signal)
      : name === 'stellar_recording'
        ? answerRecording(reach, target, sent, signal)
        : askFrame(target, sent, signal));
    return { ...reply, text: reply.text + line };
  } catch (error) {
    return failure(error, maxChars);
  }
}
