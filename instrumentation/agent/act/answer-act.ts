import type { Cause } from '../../../core/log/events.ts';
import { messageOf } from '../../../core/protocol/peer.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { isPrivate } from '../../controls/tree.ts';
import { survey } from '../outline/survey.ts';
import type { Viewer } from '../dom/viewer.ts';
import { nextFrame, nextTask, pause, waitLimit } from '../calls/clock.ts';
import { quote } from '../calls/quote.ts';
import { isCharacter } from './keys.ts';
import { planAct } from './plan.ts';
import { report } from './report.ts';
import { createFollower } from './settle.ts';
import { type Plan, type Steps, Unfit } from './steps.ts';
import { explain, resolveTarget, type Scene, titleOf } from './target.ts';

const USUAL_WAIT_MS = 5_000;
const USUAL_LONGEST_TIMER_MS = 2_000;
/** Shorter text than this is in every reply by chance. */
const SHORTEST_ECHO = 3;

const PREPOSITIONS: Record<string, string> = { type: 'into ', select: 'in ', press: 'in ' };

/** What the agent puts into a secret field, if that is what this act does. */
function secretOf({ secrets }: Viewer, action: string, { element, detail }: Plan): string | undefined {
  if (!element || !detail || action === 'scroll' || !secrets.hides(element)) return undefined;
  return action !== 'press' || isCharacter(detail.replace(/^(.+\+)(?=.)/, '')) ? detail : undefined;
}

function labelOf(scene: Scene, action: string, { element, detail }: Plan, secret?: string): string {
  const shown = detail && !secret && scene.viewer.sanitizer.text(detail, 80);
  const what = shown ? `${quote(shown)} ` : '';
  return `${action} ${what}${PREPOSITIONS[action] ?? ''}${element ? titleOf(scene, element) : 'the page'}`;
}

/** Gives the function that answers `stellar_act`. */
export function createActor(recorder: Recorder, viewer: Viewer): (call: ToolCall) => Promise<ToolReply> {
  const follow = createFollower(recorder);
  /** There is one pointer and one focus, so the steps of two acts must not mix. Their waits may. */
  let hand: Promise<unknown> = Promise.resolve();

  async function perform(steps: Steps, cause: Cause): Promise<void> {
    const { causes } = recorder;
    // One thread for all the steps makes them one burst of typing.
    const thread = causes.run(cause, causes.now);
    for (;;) {
      const { done, value } = causes.within(thread, () => steps.next());
      if (done) return;
      await (value === 'frame' ? nextFrame() : value === 'pause' ? pause(50) : nextTask());
    }
  }

  async function begin({ args, maxChars }: ToolCall): Promise<() => Promise<ToolReply>> {
    const { action, target, value } = args as Partial<Record<string, string>> & { action: string };
    const scene = { viewer, page: survey(viewer) };
    const wording = (error: unknown): string => (error instanceof Unfit ? explain(scene, error) : messageOf(error));
    let plan: Plan;
    try {
      plan = planAct(viewer, action, target?.trim() ? resolveTarget(scene, target.trim()) : undefined, value);
      if (plan.element && isPrivate(plan.element)) throw new Error('That would operate a private part of the page.');
    } catch (error) {
      throw new Error(wording(error), { cause: error });
    }

    const secret = secretOf(viewer, action, plan);
    if (secret && action === 'type') {
      recorder.sanitizer.learn(secret, plan.element);
      recorder.sanitizer.learn(secret);
    }
    const label = labelOf(scene, action, plan, secret);
    const seq = recorder.trigger('agent', label).seq as number;
    const work = follow(seq);
    const failure = await perform(plan.steps, { seq }).catch(wording);

    return async () => {
      const limit = waitLimit(args.timeoutMs, USUAL_WAIT_MS);
      const settled = await work.settle({ limit, longestTimer: 'timeoutMs' in args ? limit : USUAL_LONGEST_TIMER_MS });
      const notes = [failure ?? plan.shortfall?.() ?? []].flat();
      const deed = { seq, label, notes, settled, limit, before: scene.page.items, after: survey(viewer).items };
      const text = report(recorder, deed, maxChars);
      // The sanitizer learns only secrets long enough to be unmistakable. This reply must not echo a PIN either.
      const echoes =
        secret && secret.length >= SHORTEST_ECHO
          ? [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret)]
          : [];
      return { text: echoes.reduce((rest, echo) => rest.replaceAll(echo, '[redacted]'), text), isError: !!failure };
    };
  }

  return async (call) => {
    const begun = hand.then(() => begin(call));
    hand = begun.catch(() => undefined);
    return (await begun)();
  };
}
