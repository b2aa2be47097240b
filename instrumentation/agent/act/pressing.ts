import { focused, isTag, lineage, type Root } from '../../controls/tree.ts';
import { focusAt, focusNext } from './focus.ts';
import { fireKey, isCharacter, type Keystroke, parseKeystroke } from './keys.ts';
import { checkEnabled, reach } from './reach.ts';
import type { Plan, Steps } from './steps.ts';
import { editAtCaret, fireChange, isTypable, mayEdit } from './typing.ts';

const BUTTON = 'button, summary, input:is([type=submit], [type=button], [type=reset], [type=image])';
const TICK = 'input:is([type=checkbox], [type=radio])';

/** HTML's implicit submission: through the default button, or directly when the form has one field and no button. */
function submitFrom({ form }: HTMLInputElement): void {
  if (!form) return;
  const controls = [...(form.getRootNode() as Root).querySelectorAll<HTMLInputElement>('button, input')].filter(
    (control) => control.form === form,
  );
  const button = controls.find(({ type }) => type === 'submit' || type === 'image');
  if (button) button.click();
  else if (controls.filter((control) => isTypable(control) && control.type !== 'hidden').length === 1)
    form.requestSubmit();
}

function dismiss(target: Element): void {
  const open = ':popover-open:not([popover=manual]), dialog:modal';
  const top = lineage(target).find((at) => at.matches(open)) ?? [...target.ownerDocument.querySelectorAll(open)].at(-1);
  if (!top) return;
  if (!isTag(top, 'dialog')) (top as HTMLElement).hidePopover();
  else if (top.dispatchEvent(new Event('cancel', { cancelable: true }))) top.close();
}

function stepThrough(target: Element, key: string): void {
  const step = /Down|Right/.test(key) ? 1 : -1;
  const isVertical = /Up|Down/.test(key);
  if (isTag(target, 'select')) {
    const options = [...target.options].filter((option) => option.selected || !option.matches(':disabled'));
    const next = options[options.findIndex(({ selected }) => selected) + step];
    if (!next || !isVertical) return;
    target.selectedIndex = next.index;
    fireChange(target);
  } else if (isTag(target, 'input') && target.type === 'radio') {
    const group = [...(target.getRootNode() as Root).querySelectorAll('input')].filter(
      ({ type, name, form, disabled }) => type === 'radio' && name === target.name && form === target.form && !disabled,
    );
    const next = group.at((group.indexOf(target) + step) % group.length);
    if (next) focusAt(next);
    next?.click();
  } else if (isTag(target, 'input') && (target.type === 'range' || (target.type === 'number' && isVertical))) {
    if (target.readOnly || target.step === 'any') return;
    target.stepUp(isVertical ? -step : step);
    fireChange(target);
  } else if (isTypable(target)) {
    target.ownerDocument
      .getSelection()
      ?.modify('move', step > 0 ? 'forward' : 'backward', isVertical ? 'line' : 'character');
  }
}

/** What the browser does on a real key, and leaves undone on a dispatched one. */
function doUsualEffect(target: HTMLElement, { key, shiftKey, ctrlKey, metaKey, altKey }: Keystroke): void {
  const typable = isTypable(target);
  if (ctrlKey || metaKey || altKey) {
    if (key.toLowerCase() === 'a' && !altKey) target.ownerDocument.execCommand('selectAll');
  } else if (key === 'Tab') focusNext(target, shiftKey ? -1 : 1);
  else if (key === 'Escape') dismiss(target);
  else if (key.startsWith('Arrow')) stepThrough(target, key);
  else if (key === 'Enter') {
    if (target.matches(`${BUTTON}, a[href]`)) target.click();
    else if (isTag(target, 'input')) {
      if (!typable || mayEdit(target, 'insertLineBreak')) submitFrom(target);
    } else if (typable) {
      const edit = shiftKey || isTag(target, 'textarea') ? 'insertLineBreak' : 'insertParagraph';
      editAtCaret(target, edit, edit);
    }
  } else if (!typable) return;
  else if (key === 'Backspace') editAtCaret(target, 'deleteContentBackward', 'delete');
  else if (key === 'Delete') editAtCaret(target, 'deleteContentForward', 'forwardDelete');
  else if (key === 'Home' || key === 'End')
    target.ownerDocument.getSelection()?.modify('move', key === 'End' ? 'forward' : 'backward', 'lineboundary');
  else if (isCharacter(key)) editAtCaret(target, 'insertText', 'insertText', shiftKey ? key.toUpperCase() : key);
}

function* press(target: HTMLElement, stroke: Keystroke): Steps {
  if (focused() !== target) {
    focusAt(target);
    if (isTypable(target)) target.ownerDocument.getSelection()?.modify('move', 'forward', 'documentboundary');
    yield;
  }
  const prints = (isCharacter(stroke.key) || stroke.key === 'Enter') && !stroke.ctrlKey && !stroke.metaKey;
  const allowed = fireKey(target, 'keydown', stroke) && (!prints || fireKey(target, 'keypress', stroke));
  yield;
  if (allowed) doUsualEffect(target, stroke);
  yield;
  const released = fireKey(stroke.key === 'Tab' ? (focused() ?? target) : target, 'keyup', stroke);
  if (allowed && released && stroke.key === ' ' && target.matches(`${BUTTON}, ${TICK}`)) target.click();
}

export function planPress(target: Element | undefined, key: string): Plan {
  const stroke = parseKeystroke(key);
  const element = (target && isTag(target, 'label') && target.control) || target;
  if (element && element !== focused()) {
    checkEnabled(element);
    reach(element);
  }
  const receiver = (element ?? focused() ?? document.body) as HTMLElement;
  return { element: receiver, detail: key, steps: press(receiver, stroke) };
}
