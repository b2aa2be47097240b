import { controlLabel } from '../../controls/label.ts';
import type { Gesture, GestureRule, Hand, Sight } from './hand.ts';

/** The browser tells of each move of the focus twice, first by the event on the right. */
const FIRST_TOLD_BY: Partial<Record<string, string>> = { focusin: 'focus', focusout: 'blur' };

function kindOf({ event: { type } }: Sight): 'focus' | 'blur' {
  const isLeaving = type === 'visibilitychange' ? document.hidden : type === 'blur' || type === 'focusout';
  return isLeaving ? 'blur' : 'focus';
}

/** The focus moves as part of the press, key or script that moved it. Otherwise that is a trigger of its own. */
export function focusMoves(hand: Hand): GestureRule {
  let latest: Gesture | undefined;
  return {
    types: ['focus', 'blur', 'focusin', 'focusout'],
    frequentTypes: ['visibilitychange'],
    threadOf(sight) {
      const { event, path, target, parent } = sight;
      const acting = hand.acting(sight);
      // A script that clicks one element and then focuses another has done both itself.
      const isScriptsOwn = parent && acting?.on.type === 'click';
      if (acting && !isScriptsOwn) return acting.thread;
      if (parent) return undefined;
      const isToldAgain = latest?.first.target === target && latest.first.event.type === FIRST_TOLD_BY[event.type];
      if (!latest || !isToldAgain)
        latest = { first: sight, thread: hand.begin(kindOf(sight), () => controlLabel(path), parent) };
      return latest.thread;
    },
  };
}
