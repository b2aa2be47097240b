/** What the browser does on a real key, and leaves undone on a dispatched one. */
import { isTag, lineage, type Root } from '../../controls/tree.ts';
import { focusAt, focusNext } from './focus.ts';
import { isCharacter, type Keystroke } from './keys.ts';
import { editAtCaret, fireChange, isTypable, mayEdit } from './typing.ts';

export const BUTTON = 'button, summary, input:is([type=submit], [type=button], [type=reset], [type=image])';
const DISMISSIBLE = ':popover-open:not([popover=manual]), dialog:modal';

type Effect = (target: HTMLElement, stroke: Keystroke) => void;

export function moveCaret(field: Element, step: 1 | -1, by: string): void {
  field.ownerDocument.getSelection()?.modify('move', step > 0 ? 'forward' : 'backward', by);
}

/** HTML's implicit submission: through the default button, or directly when the form has one field and no button. */
function submitFrom({ form }: HTMLInputElement): void {
  if (!form) return;
  const all = (form.getRootNode() as Root).querySelectorAll<HTMLInputElement>('button, input');
  const controls = [...all].filter((control) => control.form === form);
  const button = controls.find(({ type }) => type === 'submit' || type === 'image');
  const fields = controls.filter((control) => isTypable(control) && control.type !== 'hidden');
  if (button) button.click();
  else if (fields.length === 1) form.requestSubmit();
}

const enter: Effect = (target, { shiftKey }) => {
  if (target.matches(`${BUTTON}, a[href]`)) return target.click();
  if (isTag(target, 'input')) {
    if (!isTypable(target) || mayEdit(target, 'insertLineBreak')) submitFrom(target);
  } else if (isTypable(target)) {
    const edit = shiftKey || isTag(target, 'textarea') ? 'insertLineBreak' : 'insertParagraph';
    editAtCaret(target, edit, edit);
  }
};

const dismiss: Effect = (target) => {
  const around = lineage(target).find((at) => at.matches(DISMISSIBLE));
  const top = around ?? [...target.ownerDocument.querySelectorAll(DISMISSIBLE)].at(-1);
  if (!top) return;
  if (!isTag(top, 'dialog')) (top as HTMLElement).hidePopover();
  else if (top.dispatchEvent(new Event('cancel', { cancelable: true }))) top.close();
};

function stepList(list: HTMLSelectElement, step: 1 | -1): void {
  const options = [...list.options].filter((option) => option.selected || !option.matches(':disabled'));
  const next = options[options.findIndex(({ selected }) => selected) + step];
  if (!next) return;
  list.selectedIndex = next.index;
  fireChange(list);
}

function stepRadios(radio: HTMLInputElement, step: 1 | -1): void {
  const all = (radio.getRootNode() as Root).querySelectorAll<HTMLInputElement>('input[type=radio i]:enabled');
  const group = [...all].filter(({ name, form }) => name === radio.name && form === radio.form);
  const next = group.at((group.indexOf(radio) + step) % group.length);
  if (!next) return;
  focusAt(next);
  next.click();
}

function stepNumber(field: HTMLInputElement, step: number): void {
  if (field.readOnly || field.step === 'any') return;
  field.stepUp(step);
  fireChange(field);
}

const arrow: Effect = (target, { key }) => {
  const step = /Down|Right/.test(key) ? 1 : -1;
  const isVertical = /Up|Down/.test(key);
  if (isTag(target, 'select')) return isVertical ? stepList(target, step) : undefined;
  if (isTag(target, 'input')) {
    if (target.type === 'radio') return stepRadios(target, step);
    const counts = target.type === 'range' || (target.type === 'number' && isVertical);
    if (counts) return stepNumber(target, isVertical ? -step : step);
  }
  if (isTypable(target)) moveCaret(target, step, isVertical ? 'line' : 'character');
};

const ANYWHERE: Record<string, Effect> = {
  Tab: (target, { shiftKey }) => focusNext(target, shiftKey ? -1 : 1),
  Escape: dismiss,
  Enter: enter,
  ArrowUp: arrow,
  ArrowDown: arrow,
  ArrowLeft: arrow,
  ArrowRight: arrow,
};

const IN_A_FIELD: Record<string, Effect> = {
  Backspace: (field) => editAtCaret(field, 'deleteContentBackward', 'delete'),
  Delete: (field) => editAtCaret(field, 'deleteContentForward', 'forwardDelete'),
  Home: (field) => moveCaret(field, -1, 'lineboundary'),
  End: (field) => moveCaret(field, 1, 'lineboundary'),
};

const insert: Effect = (field, { key, shiftKey }) =>
  editAtCaret(field, 'insertText', 'insertText', shiftKey ? key.toUpperCase() : key);

const selectAll: Effect = (target) => void target.ownerDocument.execCommand('selectAll');

function effectOf(target: HTMLElement, { key, ctrlKey, metaKey, altKey }: Keystroke): Effect | undefined {
  if (altKey) return undefined;
  if (ctrlKey || metaKey) return key.toLowerCase() === 'a' ? selectAll : undefined;
  if (!isTypable(target)) return ANYWHERE[key];
  return isCharacter(key) ? insert : (ANYWHERE[key] ?? IN_A_FIELD[key]);
}

export function doUsualEffect(target: HTMLElement, stroke: Keystroke): void {
  effectOf(target, stroke)?.(target, stroke);
}
