import { isAttached, isPrivate, lineage, windowOf } from '../../controls/tree.ts';
import { fire, moveTo, pressDown, release } from './pointer.ts';
import { checkEnabled, checkVisible, type Contact, elementAt, reach } from './reach.ts';
import { CANCELABLE, type Plan, type Steps, Unfit } from './steps.ts';

/** Libraries begin a drag only after a few pixels, and reorder a list as the pointer passes each item. */
const MOVES = 8;
const OFFSET = /^\s*(-?\d+)\s*,\s*(-?\d+)\s*$/;
const REFUSED = 'Nothing there took the drop.';

interface Point {
  x: number;
  y: number;
}

function fireDrag(type: string, { hit, x, y }: Contact, dataTransfer: DataTransfer): boolean {
  const view = windowOf(hit);
  return hit.dispatchEvent(new view.DragEvent(type, { ...CANCELABLE, view, clientX: x, clientY: y, dataTransfer }));
}

/** The browser's own drag and drop, from entering a place. Gives whether that place took the drop. */
function* drop(place: Contact, transfer: DataTransfer): Generator<'frame', boolean, void> {
  fireDrag('dragenter', place, transfer);
  yield 'frame';
  const isWelcome = !fireDrag('dragover', place, transfer);
  yield 'frame';
  fireDrag(isWelcome ? 'drop' : 'dragleave', place, transfer);
  return isWelcome;
}

/** Drops what comes from outside the page. */
export function dropOn(place: Contact, transfer: DataTransfer): Pick<Plan, 'steps' | 'shortfall'> {
  let taken = false;
  function* steps(): Steps {
    taken = yield* drop(place, transfer);
  }
  return { steps: steps(), shortfall: () => (taken ? undefined : REFUSED) };
}

function endOf(element: Element, start: Point, destination: Element | Point): Point {
  if (!('nodeType' in destination)) return { x: start.x + destination.x, y: start.y + destination.y };
  checkVisible(destination);
  const { left, top, width, height } = destination.getBoundingClientRect();
  const end = { x: left + width / 2, y: top + height / 2 };
  if (destination.ownerDocument !== element.ownerDocument || !elementAt(element.ownerDocument, end.x, end.y))
    throw new Unfit(destination, 'is not in view together with what is dragged');
  return end;
}

/** `value` is another target, or an offset in pixels such as `120,0`. */
export function planDrag(element: Element, value: string, find: (target: string) => Element): Plan {
  const [, right, down] = OFFSET.exec(value) ?? [];
  const destination = right ? { x: Number(right), y: Number(down) } : find(value.trim());
  checkEnabled(element);
  const start = reach(element);
  return dragBetween(element, start, endOf(element, start, destination));
}

export function dragBetween(element: Element, start: Contact, end: Point): Plan {
  let refused = false;

  /** The pointer passes over private parts without their hearing of it. */
  function contactAt(share: number): Contact {
    const x = start.x + (end.x - start.x) * share;
    const y = start.y + (end.y - start.y) * share;
    const hit = elementAt(element.ownerDocument, x, y);
    return { hit: hit && !isPrivate(hit) ? hit : element.ownerDocument.documentElement, x, y };
  }

  /** Gives whether the browser's own drag and drop took over. */
  function* carry(): Generator<'frame', boolean, void> {
    const source = lineage(start.hit).find((at) => (at as HTMLElement).draggable);
    const transfer = new (windowOf(element).DataTransfer)();
    if (!source || !fireDrag('dragstart', { ...start, hit: source }, transfer)) return false;
    fire(start.hit, 'pointercancel', start);
    yield 'frame';
    refused = !(yield* drop(contactAt(1), transfer));
    if (isAttached(source)) fireDrag('dragend', { ...end, hit: source }, transfer);
    return true;
  }

  function* steps(): Steps {
    yield* moveTo(start);
    const withMouseEvents = pressDown(start.hit, start);
    yield 'frame';
    if (yield* carry()) return;
    for (let move = 1; move <= MOVES; move++) {
      yield* moveTo(contactAt(move / MOVES), { buttons: 1 });
      yield 'frame';
    }
    const last = contactAt(1);
    release(last.hit, last, withMouseEvents);
  }
  const way: Plan['way'] = [Math.round(end.x - start.x), Math.round(end.y - start.y)];
  return { element, way, steps: steps(), shortfall: () => (refused ? REFUSED : undefined) };
}
