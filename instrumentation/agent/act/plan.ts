import { planSelect } from './choosing.ts';
import { planDrag } from './dragging.ts';
import { FILES_FORM } from './files.ts';
import { planBack, planNavigate, planReload } from './navigating.ts';
import { planCheck, planClick, planHover } from './pointer.ts';
import { planPress } from './pressing.ts';
import { planScroll } from './scrolling.ts';
import type { Plan } from './steps.ts';
import { resolveTarget, type Scene } from './target.ts';
import { planType } from './typing.ts';
import { planUpload } from './uploading.ts';

const ACTIONS =
  'click, dblclick, type, clear, select, check, uncheck, hover, press, scroll, drag, upload, navigate, reload or back';

export interface Act {
  action: string;
  target?: string;
  value?: string;
  dialog?: string;
}

/** Checks that an act can be done, and gives its steps. Nothing has reached the app when this throws. */
export function planAct(scene: Scene, { action, target: named, value }: Act): Plan {
  const element = named?.trim() ? resolveTarget(scene, named.trim()) : undefined;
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
    case 'dblclick':
      return planClick(target(), 2);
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
      return planSelect(scene.viewer, target(), text("an option's label or value"));
    case 'press':
      return planPress(element, text('a key, such as Enter'));
    case 'scroll':
      return planScroll(element, value ?? '');
    case 'drag':
      return planDrag(target(), text('where to, as a target or as "dx,dy" in pixels'), (to) =>
        resolveTarget(scene, to),
      );
    case 'upload':
      return planUpload(target(), text(FILES_FORM));
    case 'navigate':
      return planNavigate(text('a path, such as /cart'));
    case 'reload':
      return planReload();
    case 'back':
      return planBack();
    default:
      throw new Error(`The action must be ${ACTIONS}.`);
  }
}
