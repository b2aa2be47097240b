/** Each kind of step, as what a hand does. Where an agent's act does the same, it is that act. */
import type { Pair, Step, UploadedFile } from '../../../core/recording/tape.ts';
import { isEditor } from '../../controls/roles.ts';
import { focused, isAttached, isTag } from '../../controls/tree.ts';
import { MAX_BODY } from '../../observers/tape/reel.ts';
import { listen } from '../../recorder/unseen.ts';
import { planSelect } from '../act/choosing.ts';
import { dragBetween, dropOn } from '../act/dragging.ts';
import { giveFiles, transferOf } from '../act/files.ts';
import { focusAt } from '../act/focus.ts';
import { fireKey, isCharacter, keystrokeOf, parseKeystroke } from '../act/keys.ts';
import { fire, moveTo, pressDown, release } from '../act/pointer.ts';
import { pressKey } from '../act/pressing.ts';
import { checkVisible, type Contact, reach } from '../act/reach.ts';
import type { Steps } from '../act/steps.ts';
import { fireChange, isTypable, planType, replaceValue } from '../act/typing.ts';
import type { Viewer } from '../dom/viewer.ts';

type Of<Action> = Extract<Step, { action: Action }>;
type Click = Extract<Step, { held?: unknown }>;

/** The field whose `change` the browser would fire once the person is done with it. */
let edited: HTMLInputElement | undefined;
/** What it held before. If the app has put that back, there is no `change`. */
let unedited = '';

function commit(): void {
  const field = edited;
  edited = undefined;
  if (field && field.value !== unedited) fireChange(field, ['change']);
}

/** A person may have reached it through CSS `:hover`, which no script can set off. So with `insist`, hidden will do. */
function contactOn(element: Element, insist: boolean, at?: Pair): Contact {
  const pointAt = ([across, down]: Pair): Pick<Contact, 'x' | 'y'> => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { x: left + width * across, y: top + height * down };
  };
  try {
    const contact = reach(element);
    return at ? { ...contact, ...pointAt(at) } : contact;
  } catch (error) {
    if (!insist || !showsOnHover(element)) throw error;
    return { hit: element, ...pointAt(at ?? [0.5, 0.5]) };
  }
}

function* hoverRules(rules: Iterable<CSSRule>): Generator<string> {
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule && rule.selectorText.includes(':hover'))
      yield rule.selectorText.replace(/(?<!\\):hover/g, ':is(*)');
    if (rule instanceof CSSGroupingRule) yield* hoverRules(rule.cssRules);
  }
}

function showsOnHover(element: Element): boolean {
  const { styleSheets, adoptedStyleSheets } = element.getRootNode() as Document;
  const isHiddenPart = (selector: string): boolean => {
    const part = element.closest(selector);
    return (
      !!part &&
      (!part.checkVisibility({ visibilityProperty: true }) ||
        getComputedStyle(part).pointerEvents === 'none' ||
        !part.clientHeight)
    );
  };
  return [...styleSheets, ...adoptedStyleSheets].some((sheet) => {
    try {
      return [...hoverRules(sheet.cssRules)].some(isHiddenPart);
    } catch {
      // A sheet of another origin cannot be read, and may well be the one.
      return !element.checkVisibility({ visibilityProperty: true });
    }
  });
}

function* click({ action, held = [] }: Click, element: Element, contact: Contact): Steps {
  const under = (): Element => (isAttached(contact.hit) ? contact.hit : element);
  const keys = Object.fromEntries(held.map((key) => [key, true]));
  yield* moveTo(contact, keys);
  if (action === 'contextmenu') {
    for (const type of ['pointerdown', 'mousedown', 'contextmenu'])
      fire(under(), type, contact, { ...keys, button: 2, buttons: 2 });
    return;
  }
  const detail = action === 'dblclick' ? 2 : 1;
  const withMouseEvents = pressDown(under(), contact, detail, keys);
  yield;
  release(under(), contact, withMouseEvents, detail, keys);
  // With no pause, since a control that has gone by then was not clicked by the person either.
  if (isAttached(under())) fire(under(), 'click', contact, { ...keys, detail });
  if (detail === 2) fire(under(), 'dblclick', contact, { ...keys, detail });
}

function* type(field: HTMLInputElement, value: string): Steps {
  if (focused() !== field) {
    focusAt(field);
    yield;
  }
  const before = field.value;
  const added = value.startsWith(before) ? value.slice(before.length) : value;
  const isDeletion = before.startsWith(value) && before !== value;
  const stroke = isDeletion || !added ? parseKeystroke('Backspace') : keystrokeOf([...added].at(-1) as string);
  // A text that came at once, by a paste or from a test, had no key.
  const isKey = isCharacter(added) || (isDeletion && before.length - value.length === 1);
  if (isKey && fireKey(field, 'keydown', stroke) && !isDeletion) fireKey(field, 'keypress', stroke);
  if (!isKey || field.value === before)
    replaceValue(field, isDeletion ? 'deleteContentBackward' : 'insertText', isDeletion ? undefined : added, value);
  if (edited !== field) listen(field, 'blur', () => edited === field && commit(), { once: true, capture: true });
  if (edited !== field) unedited = before;
  edited = field;
  if (
    field.matches(
      'input:not([type=text], [type=search], [type=email], [type=password], [type=tel], [type=url], [type=number])[type]',
    )
  )
    commit();
  yield;
  if (isKey) fireKey(field, 'keyup', stroke);
}

function fileOf({ name, type, size, text }: UploadedFile): File {
  return new File([text ?? new Uint8Array(Math.min(size, MAX_BODY * 50))], name, { type });
}

function* atOnce(work: () => unknown): Steps {
  work();
  yield;
}

function* go(move: () => unknown): Steps {
  const from = location.href;
  move();
  for (let frames = 0; frames < 60 && location.href === from; frames++) yield 'frame';
}

/** Only among the entries of this document, since the one before it may be of any origin. */
function goBy({ by }: Of<'go'>): Steps {
  const { navigation } = globalThis;
  const entry = navigation?.entries()[(navigation.currentEntry?.index ?? 0) + by];
  if (!entry?.sameDocument) throw new Error(`the page has no entry to go ${by < 0 ? 'back' : 'forward'} to`);
  return go(() => history.go(by));
}

/** Throws while the step cannot be done. `element` is its target, and `end` that of a drag. */
export function movesOf(
  viewer: Viewer,
  step: Step,
  element: Element,
  end: Element | undefined,
  insist: boolean,
): Steps {
  switch (step.action) {
    case 'click':
    case 'dblclick':
    case 'contextmenu':
      if (step.scripted) return atOnce(() => fire(element, 'click', { hit: element, x: 0, y: 0 }));
      return click(step, element, contactOn(element, insist, step.at));
    case 'hover':
      return moveTo(contactOn(element, insist));
    case 'type':
      if (step.commits || !isTypable(element) || isEditor(element)) return planType(element, step.value).steps;
      if (!insist && focused() !== element) checkVisible(element);
      return type(element as HTMLInputElement, step.value);
    case 'select': {
      const isMultiple = isTag(element, 'select') && element.multiple;
      if (!isMultiple && !step.options.length) return atOnce(() => undefined);
      return planSelect(viewer, element, isMultiple ? JSON.stringify(step.options) : (step.options[0] as string)).steps;
    }
    case 'press':
      return pressKey(
        element as HTMLElement,
        parseKeystroke(step.key),
        () => step.key === 'Enter' && isTag(element, 'input') && commit(),
      );
    case 'drag': {
      const start = contactOn(element, insist, step.at);
      const box = end?.getBoundingClientRect();
      const point = { x: start.x + step.by[0], y: start.y + step.by[1] };
      const isOnEnd =
        !box || (point.x >= box.left && point.x <= box.right && point.y >= box.top && point.y <= box.bottom);
      const middle = box && { x: box.left + box.width / 2, y: box.top + box.height / 2 };
      return dragBetween(element, start, isOnEnd || !middle ? point : middle).steps;
    }
    case 'upload': {
      const files = step.files.map(fileOf);
      if (isTag(element, 'input')) return atOnce(() => giveFiles(element, files));
      return dropOn(reach(element), transferOf(files, element)).steps;
    }
    case 'scroll': {
      const [left, top] = step.to;
      const pane = step.target ? element : window;
      return scroll(pane, left, top);
    }
    case 'go':
      return goBy(step);
    case 'visit':
      return go(() => (location.hash = step.hash));
  }
}

/** The browser tells of a scroll with the next frame, and observers of what came into view after that. */
function* scroll(pane: Element | Window, left: number, top: number): Steps {
  pane.scrollTo({ left, top, behavior: 'instant' });
  yield 'frame';
}
