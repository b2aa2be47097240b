import type { Viewer } from '../dom/viewer.ts';
import { planSelect } from './choosing.ts';
import { planCheck, planClick, planHover } from './pointer.ts';
import { planPress } from './pressing.ts';
import { planScroll } from './scrolling.ts';
import type { Plan } from './steps.ts';
import { planType } from './typing.ts';

/** Checks that an act can be done, and gives its steps. Nothing has reached the app when this throws. */
export function planAct(viewer: Viewer, action: string, element?: Element, value?: string): Plan {
  const target = (): Element => {
    if (element) return element;
    throw new Error(`"${action}" needs a target: a ref from stellar_ui, a data-mcp-* id or a CSS selector.`);
  };
  const text = (what: string): string => {
    if (value !== undefined) return value;
    throw new Error(`"${action}" needs a value: ${what}.`);
  };
  switch (action) {
    case 'click':
      return planClick(target());
    case 'hover':
      return planHover(target());
    case 'check':
    case 'uncheck':
      return planCheck(target(), action === 'check');
    case 'type':
      return planType(target(), text('the text'));
    case 'clear':
      return planType(target(), '');
    case 'select':
      return planSelect(viewer, target(), text("an option's label or value"));
    case 'press':
      return planPress(element, text('a key, such as Enter'));
    case 'scroll':
      return planScroll(element, value ?? '');
    default:
      throw new Error('The action must be click, type, clear, select, check, uncheck, hover, press or scroll.');
  }
}
