import type { Cause } from '../../../core/log/events.ts';
import { messageOf } from '../../../core/protocol/peer.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { learnWhole } from '../../controls/secret-fields.ts';
import { isPrivate, windowOf } from '../../controls/tree.ts';
import { survey } from '../outline/survey.ts';
import type { Viewer } from '../dom/viewer.ts';
import { nextFrame, nextTask, pause, waitLimit } from '../../recorder/waiting.ts';
import { quote } from '../calls/quote.ts';
import { answerDialogs } from './dialogs.ts';
import { isCharacter } from './keys.ts';
import { type Act, planAct } from './plan.ts';
import { report } from './report.ts';
import { createFollower, type Patience } from './settle.ts';
import { type Plan, type Steps, Unfit } from './steps.ts';
import { explain, type Scene, titleOf } from './target.ts';
import { guarded } from '../../recorder/unseen.ts';
import { currentStage } from '../../stage/stage.ts';
import { tapeAct } from './tape-act.ts';

const USUAL_WAIT_MS = 5_000;
const USUAL_LONGEST_TIMER_MS = 2_000;
/** Shorter text than this is in every reply by chance. */
const SHORTEST_ECHO = 3;

const PREPOSITIONS: Record<string, string> = { type: 'into ', select: 'in ', press: 'in ', upload: 'to ' };

/** What the agent puts into a secret field, if that is what this act does. */
function secretOf({ secrets }: Viewer, action: string, { element, detail }: Plan): string | undefined {
  if (!element || !detail || action === 'scroll' || !secrets.hides(element)) return undefined;
  return action !== 'press' || isCharacter(detail.replace(/^(.+\+)(?=.)/, '')) ? detail : undefined;
}

function labelOf(scene: Scene, action: string, { element, detail }: Plan, secret?: string): string {
  const shown = detail && !secret && scene.viewer.sanitizer.text(detail, 80);
  const what = shown ? `${quote(shown)} ` : '';
  if (action === 'navigate') return `${action} ${what}`.trim();
  if (action === 'back') return action;
  return `${action} ${what}${PREPOSITIONS[action] ?? ''}${element ? titleOf(scene, element) : 'the page'}`;
}

/** The sanitizer learns only secrets long enough to be unmistakable. A reply must not echo a PIN either. */
function withoutEchoes(text: string, secret = ''): string {
  if (secret.length < SHORTEST_ECHO) return text;
  const echoes = [secret, quote(secret).slice(1, -1), encodeURIComponent(secret.replace(/\p{Cs}/gu, ''))];
  return echoes.reduce((rest, echo) => rest.replaceAll(echo, '[redacted]'), text);
}

function patienceOf({ timeoutMs }: ToolCall['args']): Patience {
  const limit = waitLimit(timeoutMs, USUAL_WAIT_MS);
  return { limit, longestTimer: timeoutMs === undefined ? USUAL_LONGEST_TIMER_MS : limit };
}

function wordingOf(scene: Scene, error: unknown): string {
  return error instanceof Unfit ? explain(scene, error) : messageOf(error);
}

function checkedPlan(scene: Scene, act: Act): Plan {
  try {
    const plan = planAct(scene, act);
    if (plan.element && isPrivate(plan.element)) throw new Error('That would operate a private part of the page.');
    return plan;
  } catch (error) {
    throw new Error(wordingOf(scene, error), { cause: error });
  }
}

const WAITS = { frame: nextFrame, pause: () => pause(50), task: nextTask };

/** Gives the function that answers `stellar_act`. */
export function createActor(
  recorder: Recorder,
  viewer: Viewer,
): (call: ToolCall, cancelled: AbortSignal) => Promise<ToolReply> {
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
      await WAITS[value ?? 'task']();
    }
  }

  async function begin({ args, maxChars }: ToolCall, cancelled: AbortSignal): Promise<() => Promise<ToolReply>> {
    if (cancelled.aborted) throw new Error('The act was cancelled before it began.');
    const { sanitizer } = recorder;
    const act = args as unknown as Act;
    const scene = { viewer, page: survey(viewer) };
    const plan = checkedPlan(scene, act);
    const { element = document.documentElement, files } = plan;

    const secret = secretOf(viewer, act.action, plan);
    if (secret && act.action === 'type') learnWhole(sanitizer, secret, element);
    const label = labelOf(scene, act.action, plan, secret);
    // After a replay, the app is the agent's again, back end and all.
    currentStage()?.release();
    const tapeRest = guarded(() => tapeAct(viewer, act, plan));
    const seq = recorder.trigger('agent', label).seq as number;
    const patience = patienceOf(args);
    const work = follow(seq, patience);
    const situation = { view: windowOf(element), sanitizer, isOfTheAct: work.mayBeRunning };
    const dialogs = answerDialogs(situation, { dialog: act.dialog, files });
    const failure = await perform(plan.steps, { seq }).catch((error) => wordingOf(scene, error));
    if (tapeRest) guarded(tapeRest);

    return async () => {
      const settled = await work.settle(cancelled);
      const notes = [...dialogs.end(), failure ?? plan.shortfall?.()].filter((note) => note !== undefined);
      const [before, after] = [scene.page.items, survey(viewer).items];
      const text = report(recorder, { seq, label, notes, settled, limit: patience.limit, before, after }, maxChars);
      return { text: withoutEchoes(text, secret), isError: !!failure };
    };
  }

  return async (call, cancelled) => {
    const begun = hand.then(() => begin(call, cancelled));
    hand = begun.catch(() => undefined);
    return (await begun)();
  };
}
