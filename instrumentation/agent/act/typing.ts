import { valueOf } from '../../controls/field-value.ts';
import { collapse } from '../../controls/names.ts';
import { isEditor, isField, roleOf } from '../../controls/roles.ts';
import { isTag, windowOf } from '../../controls/tree.ts';
import { focusAt } from './focus.ts';
import { fireKey, keystrokeOf, parseKeystroke } from './keys.ts';
import { checkEnabled, controlOf, reach } from './reach.ts';
import { planSlide } from './sliding.ts';
import { BUBBLING, CANCELABLE, type Plan, type Steps, Unfit } from './steps.ts';

const FORMS: Record<string, string> = {
  number: '12.5',
  range: '12',
  date: '2026-12-31',
  time: '23:59',
  month: '2026-12',
  week: '2026-W52',
  'datetime-local': '2026-12-31T23:59',
  color: '#3366ff',
};

export const isTypable = (element: Element): boolean => isField(element) && !isTag(element, 'select');

export function fireChange(field: Element, types = ['input', 'change']): void {
  for (const type of types)
    field.dispatchEvent(new (windowOf(field).Event)(type, { bubbles: true, composed: type === 'input' }));
}

/** Asks the app first. Rich-text editors say no, and make the edit themselves. */
export function mayEdit(field: Element, inputType: string, data?: string): boolean {
  return field.dispatchEvent(new (windowOf(field).InputEvent)('beforeinput', { ...CANCELABLE, inputType, data }));
}

export function editAtCaret(field: Element, inputType: string, command: string, data?: string): void {
  if (mayEdit(field, inputType, data)) field.ownerDocument.execCommand(command, false, data);
}

/** `data` is what comes in, and `value` all that the field then holds. */
export function replaceValue(
  field: HTMLInputElement | HTMLTextAreaElement,
  inputType: string,
  data?: string,
  value = data,
): void {
  if (!mayEdit(field, inputType, data)) return;
  const view = windowOf(field);
  // React shadows `value` on the element, and ignores an event that follows a write which it saw.
  const { prototype } = isTag(field, 'input') ? view.HTMLInputElement : view.HTMLTextAreaElement;
  const room = field.maxLength >= 0 && !Object.hasOwn(FORMS, field.type) ? field.maxLength : Infinity;
  Reflect.set(prototype, 'value', value?.slice(0, room) ?? '', field);
  field.dispatchEvent(new view.InputEvent('input', { ...BUBBLING, inputType, data }));
}

/**
 * The text goes in at once, inside one stroke of its last key. Letter by letter, every prefix of
 * a password would pass through the app's state, where no sanitizer could know it.
 */
function* replaceText(field: Element, text: string): Steps {
  const stroke = text ? keystrokeOf([...text.slice(-2)].at(-1) as string) : parseKeystroke('Backspace');
  const inputType = text ? 'insertText' : 'deleteContentBackward';
  focusAt(field);
  if (isEditor(field)) field.ownerDocument.getSelection()?.selectAllChildren(field);
  else (field as HTMLInputElement).select();
  const before = (field as HTMLInputElement).value;
  yield 'frame';
  // An editor may take a `keypress` for the whole edit, and put in that one letter.
  const prints = !!text && !isEditor(field);
  if (fireKey(field, 'keydown', stroke) && (!prints || fireKey(field, 'keypress', stroke))) {
    if (isEditor(field)) editAtCaret(field, inputType, text ? 'insertText' : 'delete', text || undefined);
    else replaceValue(field as HTMLInputElement, inputType, text || undefined);
  }
  yield;
  fireKey(field, 'keyup', stroke);
  // The browser waits for the field to lose the focus, by when the work would look like the next act's.
  if ((field as HTMLInputElement).value !== before) fireChange(field, ['change']);
}

function checkForm(field: HTMLInputElement, text: string): void {
  const example = FORMS[field.type];
  if (!example || !text) return;
  const trial = Object.assign(document.createElement('input'), {
    type: field.type === 'range' ? 'number' : field.type,
  });
  trial.value = text;
  if (field.type === 'color' ? !/^#[\da-f]{6}$/i.test(text) : !trial.value)
    throw new Unfit(field, `takes a value in the form ${example}`);
}

/** An editor lays out white space in its own way. */
function holds(field: Element, text: string): boolean {
  return valueOf(field) === (isEditor(field) ? collapse(text) : text);
}

export function planType(target: Element, text: string): Plan {
  if (target.matches('input[type=file i]')) throw new Unfit(target, 'takes a file: use "upload"');
  const element = controlOf(target, isTypable);
  const slider = element ? undefined : controlOf(target, (at) => roleOf(at) === 'slider');
  if (slider) return planSlide(slider, text);
  if (!element) throw new Unfit(target, isTag(target, 'select') ? 'is a list: use "select"' : 'is not a text field');
  checkEnabled(element);
  if (element.matches('[readonly], [aria-readonly="true"]')) throw new Unfit(element, 'is read-only');
  if (isTag(element, 'input')) checkForm(element, text);
  reach(element);
  return {
    element,
    detail: text,
    steps: replaceText(element, text),
    shortfall: () =>
      element.isConnected && !holds(element, text) ? 'The field now holds something else than was typed.' : undefined,
  };
}
