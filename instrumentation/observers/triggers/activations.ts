/** Clicks and menus that no press made, and what the browser does next on any click or key. */
import { controlLabel, formLabel } from '../../controls/label.ts';
import { isTag } from '../../controls/tree.ts';
import type { Thread } from '../../recorder/thread.ts';
import { logged } from './begin.ts';
import { type Acting, type GestureRule, type Hand, isLogged, type Sight } from './hand.ts';

const isKey = ({ on }: Acting): boolean => on.type.startsWith('key');

/** The browser submits the form of a field on Enter, through a click on its button if it has one. */
function isEnterInField(acting: Acting, { control }: Sight): boolean {
  const field = acting.first.target;
  return (acting.on as KeyboardEvent).key === 'Enter' && isTag(field, 'input') && field !== control;
}

/** The browser repeats a click on a label as one on its field. */
function isPassedOnByLabel({ first, on }: Acting, { event, target }: Sight): boolean {
  return first.control === target && on.type === 'click' && on.timeStamp === event.timeStamp && event.isTrusted;
}

function threadOfClick(hand: Hand, sight: Sight): Thread {
  const acting = hand.acting(sight);
  const begin = (): Thread => hand.begin('click', () => controlLabel(sight.path), sight.parent);
  if (!acting) return begin();
  if (isPassedOnByLabel(acting, sight)) return acting.thread;
  const isUsualEffectOfKey = isKey(acting) && acting.first.parent === sight.parent;
  if (!isUsualEffectOfKey) return begin();
  // Enter on a button reads better as a click on it, which the key becomes unless it is in the log already.
  if (!isEnterInField(acting, sight) && !isLogged(acting.thread)) acting.thread = begin();
  return acting.thread;
}

export function clicks(hand: Hand): GestureRule {
  return {
    types: ['click', 'dblclick', 'contextmenu'],
    threadOf(sight) {
      const { event, path, parent } = sight;
      if (event.type === 'contextmenu') return hand.begin('contextmenu', () => controlLabel(path), parent);
      hand.burst = undefined;
      const thread = threadOfClick(hand, sight);
      hand.act({ thread, first: sight }, event);
      return logged(thread);
    },
  };
}

/** A box or radio button changes as part of the click on it. */
export function ticks(hand: Hand): GestureRule {
  return {
    types: ['input', 'change'],
    threadOf(sight) {
      const acting = hand.acting(sight);
      const isTick = sight.target.matches('[type=checkbox i], [type=radio i]');
      return isTick && acting?.first.control === sight.target ? acting.thread : undefined;
    },
  };
}

export function submits(hand: Hand): GestureRule {
  function submitterOf(sight: Sight): Thread | undefined {
    const acting = hand.acting(sight);
    if (!acting) return undefined;
    const isByItsButton = acting.first.control === (sight.event as SubmitEvent).submitter;
    return isByItsButton || isEnterInField(acting, sight) ? acting.thread : undefined;
  }

  return {
    types: ['submit', 'reset', 'invalid'],
    threadOf(sight) {
      const { event, path, parent } = sight;
      if (event.type !== 'submit') return parent ? undefined : hand.acting(sight)?.thread;
      hand.burst = undefined;
      const label = (): string => formLabel(path, (event as SubmitEvent).submitter);
      return logged(hand.begin('submit', label, submitterOf(sight) ?? parent));
    },
  };
}
