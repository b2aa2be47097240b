/** Gestures with no press in the page. Each is one trigger for as long as it stays on one thing, with no long pause. */
import type { TriggerKind } from '../../../core/log/events.ts';
import { controlLabel, controlOf, type HitPath, paneLabel } from '../../controls/label.ts';
import { lineage } from '../../controls/tree.ts';
import type { Thread } from '../../recorder/thread.ts';
import { BURST_GAP, type GestureRule, type Hand, type Sight } from './hand.ts';
import { CROSSINGS, DRAG_OVERS } from './presses.ts';

/** What a motion is made on, and the label for that. */
interface Aim {
  subject: Element | undefined;
  label(): string;
}

interface Motion {
  kind: TriggerKind;
  types: readonly string[];
  aim(sight: Sight): Aim;
}

function ruleFor(hand: Hand, { kind, types, aim }: Motion): GestureRule {
  let latest: (Aim & { thread: Thread; at: number }) | undefined;
  return {
    types: [],
    frequentTypes: types,
    threadOf(sight) {
      const { event, parent } = sight;
      if (parent) return undefined;
      const { subject, label } = aim(sight);
      const at = event.timeStamp;
      if (latest && latest.subject === subject && at - latest.at <= BURST_GAP)
        return Object.assign(latest, { at, label }).thread;
      const motion = { subject, at, label, thread: hand.begin(kind, (): string => motion.label(), parent) };
      latest = motion;
      return motion.thread;
    },
  };
}

/** React tells an element that the pointer has entered it during the `out` event of the one before. */
function pathUnderPointer({ event, path }: Sight): HitPath {
  const entered = event.type.endsWith('out') ? ((event as MouseEvent).relatedTarget as Element | null) : null;
  return entered && !entered.matches('html, body') ? lineage(entered) : path;
}

const HOVER: Motion = {
  kind: 'hover',
  types: [...CROSSINGS, 'pointermove', 'mousemove'],
  aim(sight) {
    const path = pathUnderPointer(sight);
    return { subject: controlOf(path), label: () => controlLabel(path) };
  },
};

/** What a wheel turns: something that scrolls, or that zooms as a map does. */
function isPane(element: Element): boolean {
  return element.matches('canvas, [role=application], html') || /auto|scroll/.test(getComputedStyle(element).overflow);
}

const SCROLL: Motion = {
  kind: 'scroll',
  types: ['wheel', 'scroll', 'scrollend', 'touchmove'],
  aim({ event, path }) {
    const from = event.type.startsWith('scroll') ? 0 : Math.max(0, path.findIndex(isPane));
    return { subject: path[from], label: () => paneLabel(path.slice(from)) };
  },
};

/** A file or text that is dragged in from another window. It is named after where it first has an effect. */
const DRAG_FROM_OUTSIDE: Motion = {
  kind: 'drag',
  types: [...DRAG_OVERS, 'drop'],
  aim: ({ path }) => ({ subject: undefined, label: () => controlLabel(path) }),
};

export function motions(hand: Hand): GestureRule[] {
  return [HOVER, SCROLL, DRAG_FROM_OUTSIDE].map((motion) => ruleFor(hand, motion));
}
