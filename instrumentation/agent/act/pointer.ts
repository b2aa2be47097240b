import { checkedState } from '../../controls/roles.ts';
import { isAttached, lineage, windowOf } from '../../controls/tree.ts';
import { focusAt } from './focus.ts';
import { checkEnabled, type Contact, controlOf, reach } from './reach.ts';
import { CANCELABLE, type Plan, type Steps, Unfit } from './steps.ts';

let hovered: WeakRef<Element> | undefined;

function fire(target: Element, type: string, { x, y }: Contact, more: PointerEventInit = {}): boolean {
  const view = windowOf(target);
  const init = { ...CANCELABLE, view, clientX: x, clientY: y, screenX: x, screenY: y, ...more };
  const pointer = { pointerId: 1, pointerType: 'mouse', isPrimary: true, pressure: more.buttons ? 0.5 : 0 };
  return target.dispatchEvent(
    type.startsWith('mouse') ? new view.MouseEvent(type, init) : new view.PointerEvent(type, { ...init, ...pointer }),
  );
}

function* moveTo(contact: Contact): Steps {
  const { hit } = contact;
  const last = hovered?.deref();
  const from = last && isAttached(last) ? last : undefined;
  const [left, entered] = [from ? lineage(from) : [], lineage(hit)];
  const direct = { bubbles: false, cancelable: false, composed: false };
  hovered = new WeakRef(hit);
  for (const device of ['pointer', 'mouse']) {
    if (from !== hit) {
      if (from) fire(from, `${device}out`, contact, { relatedTarget: hit });
      for (const at of left)
        if (!entered.includes(at)) fire(at, `${device}leave`, contact, { ...direct, relatedTarget: hit });
      fire(hit, `${device}over`, contact, { relatedTarget: from });
      for (const at of entered.toReversed())
        if (!left.includes(at)) fire(at, `${device}enter`, contact, { ...direct, relatedTarget: from });
    }
    fire(hit, `${device}move`, contact);
  }
  yield;
}

export function* click(element: Element, contact: Contact): Steps {
  // The app may swap an icon under the pointer at any step.
  const under = (): Element => (isAttached(contact.hit) ? contact.hit : element);
  yield* moveTo(contact);
  const withMouseEvents = fire(under(), 'pointerdown', contact, { buttons: 1 });
  if (!withMouseEvents || fire(under(), 'mousedown', contact, { buttons: 1, detail: 1 })) focusAt(under());
  yield;
  fire(under(), 'pointerup', contact);
  if (withMouseEvents) fire(under(), 'mouseup', contact, { detail: 1 });
  yield;
  fire(under(), 'click', contact, { detail: 1 });
}

export function planClick(element: Element): Plan {
  if (element.matches('select option')) throw new Unfit(element, 'is an option: use "select" on its list');
  checkEnabled(element);
  return { element, steps: click(element, reach(element)) };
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
