/** A press of a mouse button, pen or finger is one trigger, until its release and the click or drop that ends it. */
import { controlLabel } from '../../controls/label.ts';
import { roleOf } from '../../controls/roles.ts';
import { branch, type Thread } from '../../recorder/thread.ts';
import { logged } from './begin.ts';
import { BURST_GAP, type Gesture, type GestureRule, type Hand, type Sight } from './hand.ts';

/** A pointer that has gone this many pixels from where it was pressed is dragging. */
const DRAG_DISTANCE = 8;
const SECONDARY_BUTTON = 2;
const DRAG_CURSOR = /^(grab|grabbing|move|all-scroll|\w+-resize)$/;

const RELEASES = ['pointerup', 'pointercancel', 'dragend'];
const ECHOES = ['mousedown', 'mouseup', 'touchstart', 'touchend', 'touchcancel', 'auxclick', 'dblclick'];
const CAPTURES = ['gotpointercapture', 'lostpointercapture'];
const MOVES = ['pointermove', 'mousemove', 'touchmove'];
export const CROSSINGS = ['over', 'out', 'enter', 'leave'].flatMap((way) => [`pointer${way}`, `mouse${way}`]);
export const DRAG_OVERS = ['dragenter', 'dragover', 'dragleave'];

interface Press extends Gesture {
  /** What it has turned out to be so far. The log keeps what it was when it first caused something. */
  kind: 'click' | 'drag' | 'contextmenu';
  releasedAt?: number;
  /** The browser's own drag and drop has taken over, and ends with `dragend`. */
  carries?: boolean;
  clicked?: boolean;
}

function looksDraggable({ target, control }: Sight): boolean {
  return roleOf(control) === 'slider' || DRAG_CURSOR.test(getComputedStyle(target).cursor);
}

function beginPress(hand: Hand, first: Sight): Press {
  // By the release, the app may have changed or removed what was pressed.
  const label = controlLabel(first.path);
  const isHandle = looksDraggable(first);
  const log = (): number | undefined => {
    const isTakingHold = isHandle && press.kind === 'click' && press.releasedAt === undefined;
    return logged(hand.begin(isTakingHold ? 'drag' : press.kind, () => label, first.parent)).origin?.seq;
  };
  const kind = (first.event as MouseEvent).button === SECONDARY_BUTTON ? 'contextmenu' : 'click';
  const press: Press = { thread: branch(first.parent, { log }), first, kind };
  return press;
}

function hasLeftItsPlace({ first }: Press, event: Event): boolean {
  const from = first.event as MouseEvent;
  const to = (event as TouchEvent).changedTouches?.[0] ?? (event as MouseEvent);
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) >= DRAG_DISTANCE;
}

/** Press on a select, slide to an option of the list that opens, and let go: what was chosen is the option. */
function picksFromOpenedList(press: Press, { control }: Sight): boolean {
  const opener = press.first.control;
  const opensList = opener.matches('[aria-haspopup], [role=combobox]');
  return opensList && /^(option|menuitem)/.test(roleOf(control)) && control !== opener;
}

/** Whether an event can be of this press: from the same source, and not long after its release. */
function isOf(press: Press, { event, parent }: Sight): boolean {
  const { first, releasedAt = Infinity } = press;
  return (
    event.isTrusted === first.event.isTrusted && parent === first.parent && event.timeStamp - releasedAt < BURST_GAP
  );
}

export function presses(hand: Hand): GestureRule {
  let latest: Press | undefined;

  function start(sight: Sight, held: Press | undefined): Thread {
    const isAnotherFinger = held && held.releasedAt === undefined && !(sight.event as PointerEvent).isPrimary;
    if (isAnotherFinger) return held.thread;
    return (latest = beginPress(hand, sight)).thread;
  }

  function move(press: Press, { event }: Sight): Thread | undefined {
    const isHeld = press.releasedAt === undefined && (event as MouseEvent).buttons !== 0;
    if (!isHeld) return undefined;
    if (press.kind === 'click' && hasLeftItsPlace(press, event)) press.kind = 'drag';
    return press.thread;
  }

  function release(press: Press, sight: Sight): Thread {
    const { event } = sight;
    if (event.type === 'pointercancel' && press.carries) return press.thread;
    if (event.type === 'pointerup' && hasLeftItsPlace(press, event)) {
      if (picksFromOpenedList(press, sight)) press = latest = beginPress(hand, sight);
      else if (press.kind === 'click') press.kind = 'drag';
    }
    press.releasedAt = event.timeStamp;
    return press.thread;
  }

  function click(press: Press, sight: Sight): Thread | undefined {
    // A key or a script makes a click with no count.
    if (press.clicked || !(sight.event as MouseEvent).detail) return undefined;
    press.clicked = true;
    hand.burst = undefined;
    hand.act(press, sight.event);
    // A hand that slips within a button has still clicked it.
    if (press.kind === 'drag' && sight.control === press.first.control) press.kind = 'click';
    return press.kind === 'click' ? logged(press.thread) : press.thread;
  }

  function slides(press: Press, sight: Sight): boolean {
    const isUnderWay = press.releasedAt === undefined || hand.acting(sight)?.thread === press.thread;
    return isUnderWay && sight.target === press.first.control && sight.target.matches('[type=range i]');
  }

  function threadOf(sight: Sight): Thread | undefined {
    const { event } = sight;
    const { type } = event;
    const press = latest && isOf(latest, sight) ? latest : undefined;
    if (type === 'pointerdown') return start(sight, press);
    if (!press) return undefined;
    if (MOVES.includes(type) || CROSSINGS.includes(type)) return move(press, sight);
    if (RELEASES.includes(type)) return release(press, sight);
    if (type === 'drag' || DRAG_OVERS.includes(type)) return press.carries ? press.thread : undefined;
    switch (type) {
      case 'click':
        return click(press, sight);
      case 'drop':
        // The app may remove what was dragged, and then its `dragend` is never heard.
        return press.carries ? release(press, sight) : undefined;
      case 'mousedown':
      case 'mouseup':
        hand.act(press, event);
        return press.thread;
      case 'dragstart':
        press.kind = 'drag';
        press.carries = true;
        return press.thread;
      case 'contextmenu':
        if (press.kind !== 'contextmenu' && press.releasedAt !== undefined) return undefined;
        press.kind = 'contextmenu';
        return press.thread;
      case 'input':
      case 'change':
        return slides(press, sight) ? logged(press.thread) : undefined;
      default:
        return press.thread;
    }
  }

  return {
    types: ['pointerdown', 'click', 'contextmenu', 'dragstart', 'drop', 'input', 'change', ...RELEASES, ...ECHOES],
    frequentTypes: ['drag', ...MOVES, ...CROSSINGS, ...DRAG_OVERS, ...CAPTURES],
    threadOf,
  };
}
