import type { Step } from '../../../core/recording/tape.ts';
import { targetText } from '../../../core/replay/step-text.ts';
import { isDisabled } from '../../controls/roles.ts';
import { focused, isPrivate } from '../../controls/tree.ts';
import type { Hands, NotReady, Ready } from '../../stage/stage.ts';
import { moveTo } from '../act/pointer.ts';
import { reach } from '../act/reach.ts';
import { Unfit } from '../act/steps.ts';
import { likeliestControls, titleOf } from '../act/target.ts';
import type { Viewer } from '../dom/viewer.ts';
import { survey } from '../outline/survey.ts';
import { elementAtPath, findTarget } from './find-target.ts';
import { movesOf } from './moves.ts';

const GONE: NotReady = { problem: 'its target is gone' };

/** A menu may exist only while the pointer is over what holds it. */
function hoverTowards(path: string): void {
  const parts = path.split('>');
  const holders = parts.map((_, i) => elementAtPath(parts.slice(0, parts.length - i).join('>')));
  const holder = holders.find((element) => element && !isPrivate(element));
  try {
    if (holder && !holder.matches('html, body')) moveTo(reach(holder)).next();
  } catch {
    // It cannot be reached, so the target stays gone.
  }
}

export function createHands(viewer: Viewer): Hands {
  const title = (element: Element): string => titleOf({ viewer, page: { items: [], elements: [] } }, element);
  const hovered = new WeakSet<Step>();

  function plan(step: Step, insist: boolean): Ready | NotReady {
    const target = 'target' in step ? step.target : undefined;
    const found = target
      ? findTarget(target, insist)
      : { element: step.action === 'press' ? (focused() ?? document.body) : document.body };
    if (!found) {
      if (insist && target && !hovered.has(step)) hoverTowards(target.path);
      if (insist) hovered.add(step);
      return GONE;
    }
    const { element, by } = found as { element: Element; by?: string };
    if (isDisabled(element) && !/^(hover|scroll)$/.test(step.action))
      return { problem: 'its target is disabled', isDisabled: true };
    try {
      const end = step.action === 'drag' && step.to ? findTarget(step.to, true)?.element : undefined;
      return {
        moves: movesOf(viewer, step, element, end, insist),
        note: by && `its target is now ${title(element)}, found by ${by}.`,
      };
    } catch (error) {
      if (!(error instanceof Unfit)) return { problem: (error as Error).message };
      return { problem: `its target ${error.message}${error.obstacle ? ` by ${title(error.obstacle)}` : ''}` };
    }
  }

  return {
    plan,
    candidates: (step) =>
      likeliestControls(
        { viewer, page: survey(viewer) },
        'target' in step && step.target ? targetText(step.target) : '',
      ),
  };
}
