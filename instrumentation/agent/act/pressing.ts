import { focused, isTag } from '../../controls/tree.ts';
import { focusAt } from './focus.ts';
import { BUTTON, doUsualEffect, moveCaret } from './key-effects.ts';
import { fireKey, isCharacter, type Keystroke, parseKeystroke } from './keys.ts';
import { checkEnabled, reach } from './reach.ts';
import type { Plan, Steps } from './steps.ts';
import { isTypable } from './typing.ts';

const TICK = 'input:is([type=checkbox], [type=radio])';

export function* pressKey(target: HTMLElement, stroke: Keystroke, beforeEffect?: () => unknown): Steps {
  if (focused() !== target) {
    focusAt(target);
    if (isTypable(target)) moveCaret(target, 1, 'documentboundary');
    yield;
  }
  const prints = (isCharacter(stroke.key) || stroke.key === 'Enter') && !stroke.ctrlKey && !stroke.metaKey;
  const allowed = fireKey(target, 'keydown', stroke) && (!prints || fireKey(target, 'keypress', stroke));
  yield;
  if (allowed) beforeEffect?.();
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
  return { element: receiver, detail: key, steps: pressKey(receiver, stroke) };
}
