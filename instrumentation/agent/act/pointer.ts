import { checkedState } from '../../controls/roles.ts';
import { isAttached, lineage, windowOf } from '../../controls/tree.ts';
import { focusAt } from './focus.ts';
import { checkEnabled, type Contact, controlOf, elementAt, reach } from './reach.ts';
import { CANCELABLE, type Plan, type Steps, Unfit } from './steps.ts';

let hovered: WeakRef<Element> | undefined;

export function fire(target: Element, type: string, { x, y }: Contact, more: PointerEventInit = {}): boolean {
  const view = windowOf(target);
  const init = { ...CANCELABLE, view, clientX: x, clientY: y, screenX: x, screenY: y, ...more };
  const pointer = { pointerId: 1, pointerType: 'mouse', isPrimary: true, pressure: more.buttons ? 0.5 : 0 };
  return target.dispatchEvent(
    /^(mouse|dbl)/.test(type) ? new view.MouseEvent(type, init) : new view.PointerEvent(type, { ...init, ...pointer }),
  );
}

/** Tells the elements that the pointer leaves, innermost first, and then those that it enters, outermost first. */
function cross(device: string, from: Element | undefined, contact: Contact, held: PointerEventInit): void {
  const { hit } = contact;
  const before = from ? lineage(from) : [];
  const after = lineage(hit);
  const direct = { bubbles: false, cancelable: false, composed: false };
  const leaving = { ...held, relatedTarget: hit };
  const entering = { ...held, relatedTarget: from };
  if (from) fire(from, `${device}out`, contact, leaving);
  for (const left of before.filter((at) => !after.includes(at)))
    fire(left, `${device}leave`, contact, { ...direct, ...leaving });
  fire(hit, `${device}over`, contact, entering);
  for (const entered of after.filter((at) => !before.includes(at)).reverse())
    fire(entered, `${device}enter`, contact, { ...direct, ...entering });
}

export function* moveTo(contact: Contact, held: PointerEventInit = {}): Steps {
  const last = hovered?.deref();
  const from = last && isAttached(last) ? last : undefined;
  hovered = new WeakRef(contact.hit);
  for (const device of ['pointer', 'mouse']) {
    if (from !== contact.hit) cross(device, from, contact, held);
    fire(contact.hit, `${device}move`, contact, held);
  }
  yield;
}

/** Gives whether mouse events go with this press. An app turns them off by cancelling `pointerdown`. */
export function pressDown(target: Element, contact: Contact, count = 1, keys: EventModifierInit = {}): boolean {
  const withMouseEvents = fire(target, 'pointerdown', contact, { ...keys, buttons: 1 });
  // The app may swap an icon under the pointer at any step.
  const under = isAttached(target) ? target : (elementAt(target.ownerDocument, contact.x, contact.y) ?? target);
  if (!withMouseEvents || fire(under, 'mousedown', contact, { ...keys, buttons: 1, detail: count })) focusAt(under);
  return withMouseEvents;
}

export function release(
  target: Element,
  contact: Contact,
  withMouseEvents: boolean,
  count = 1,
  keys: EventModifierInit = {},
): void {
  fire(target, 'pointerup', contact, keys);
  if (withMouseEvents) fire(target, 'mouseup', contact, { ...keys, detail: count });
}

export function* click(element: Element, contact: Contact, times = 1): Steps {
  const under = (): Element => (isAttached(contact.hit) ? contact.hit : element);
  yield* moveTo(contact);
  for (let count = 1; count <= times; count++) {
    if (count > 1) yield;
    const withMouseEvents = pressDown(under(), contact, count);
    yield;
    release(under(), contact, withMouseEvents, count);
    yield;
    fire(under(), 'click', contact, { detail: count });
  }
  if (times === 2) fire(under(), 'dblclick', contact, { detail: 2 });
}

export function planClick(element: Element, times = 1): Plan {
  if (element.matches('select option')) throw new Unfit(element, 'is an option: use "select" on its list');
  checkEnabled(element);
  return { element, steps: click(element, reach(element), times) };
}

export function planHover(element: Element): Plan {
  return { element, steps: moveTo(reach(element)) };
}

export function planCheck(target: Element, wanted: boolean): Plan {
  const element = controlOf(target, (at) => checkedState(at) !== undefined);
  if (!element) throw new Unfit(target, 'is not a checkbox, radio button or switch');
  if (!wanted && element.matches('[type=radio i]:checked, [role=radio][aria-checked=true]'))
    throw new Unfit(element, 'is a radio button: check another one of its group');
  checkEnabled(element);
  const contact = reach(element);
  function* steps(box: Element): Steps {
    // A mixed box may need two clicks to come round to the wanted state.
    if (checkedState(box) === 'mixed') {
      yield* click(box, contact);
      yield 'frame';
    }
    if (checkedState(box) !== wanted) yield* click(box, contact);
  }
  return {
    element,
    steps: steps(element),
    shortfall: () =>
      isAttached(element) && checkedState(element) !== wanted
        ? `The app left it ${wanted ? 'unchecked' : 'checked'}.`
        : undefined,
  };
}
