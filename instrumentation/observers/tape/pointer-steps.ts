import { MODIFIERS, type Pair, type Step } from '../../../core/recording/tape.ts';
import { controlOf, type HitPath } from '../../controls/label.ts';
import { isDisabled, isField, roleOf } from '../../controls/roles.ts';
import { describeTarget } from './describe-target.ts';
import { addStep, dropCue, type RawCue, type Reel } from './reel.ts';
import type { StepRules } from './step-rules.ts';
import { tapeFiles } from './upload-steps.ts';

/** A hand moves this many pixels without meaning to. */
const SLIP = 8;
/** The browser draws what these open, and tells the outcome by `input`. */
const BROWSERS_OWN = 'select, option, input:is([type=range], [type=color], [type=file])';

interface Press {
  cue: RawCue;
  control: Element;
  down: MouseEvent;
  at: Pair;
  isUp?: boolean;
}

function controlAt(path: HitPath): Element | undefined {
  const control = controlOf(path);
  return control instanceof SVGElement && !roleOf(control) ? (control.ownerSVGElement ?? control) : control;
}

function placeIn(element: Element, { clientX, clientY }: MouseEvent): Pair {
  const { left, top, width, height } = element.getBoundingClientRect();
  const share = (offset: number, size: number): number => Math.round((offset / (size || 1)) * 1000) / 1000;
  return [share(clientX - left, width), share(clientY - top, height)];
}

function clickOn(control: Element, event: MouseEvent, at?: Pair): Step {
  const held = MODIFIERS.filter((key) => event[key]);
  const isSurface = /^(canvas|svg|img|video)$/.test(control.localName) || roleOf(control) === 'slider';
  const action = event.button === 2 ? 'contextmenu' : 'click';
  return {
    action,
    target: describeTarget(control),
    held: held.length ? held : undefined,
    at: isSurface ? at : undefined,
  };
}

const isOnScrollBar = (
  { offsetX, offsetY }: MouseEvent,
  { clientWidth, clientHeight, scrollWidth, scrollHeight }: Element,
): boolean =>
  clientWidth > 0 &&
  ((scrollHeight > clientHeight && offsetX > clientWidth) || (scrollWidth > clientWidth && offsetY > clientHeight));

/** A step begins with the press, since some libraries act on that, and the click then lands elsewhere. */
export function pointerRules(reel: Reel): StepRules {
  let press: Press | undefined;
  let byKey = false;

  function dragTo(event: MouseEvent, path: HitPath, { cue, control, down, at }: Press): void {
    const end = controlAt(path);
    const by = [Math.round(event.clientX - down.clientX), Math.round(event.clientY - down.clientY)];
    const isOwn = !end || end.contains(control) || control.contains(end);
    Object.assign(cue, { action: 'drag', at, by, held: undefined, to: isOwn ? undefined : describeTarget(end) });
  }

  return {
    pointerdown(event, path) {
      const control = controlAt(path);
      press = undefined;
      byKey = false;
      if (!control || event.button === 1 || event.button > 2) return;
      if (
        (control.matches(BROWSERS_OWN) && path.includes(control)) ||
        isDisabled(control) ||
        isOnScrollBar(event, path[0] as Element)
      )
        return;
      const at = placeIn(control, event);
      press = { cue: addStep(reel, clickOn(control, event, at)), control, down: event, at };
    },
    pointerup(event, path) {
      if (!press || press.isUp) return;
      const { cue, control, down } = press;
      press.isUp = true;
      // The app's timers count from the click.
      cue.t = Math.round(performance.now());
      const hasMoved = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLIP;
      const staysAClick = isField(control) || (control.matches('button, a, input, summary') && path.includes(control));
      if (hasMoved && !staysAClick) dragTo(event, path, press);
    },
    pointercancel({ pointerType }) {
      // A finger has begun to scroll. For a mouse, the browser's own dragging has begun.
      if (pointerType === 'touch' && !press?.isUp) dropCue(reel, press?.cue);
    },
    drop(event, path) {
      const control = controlAt(path);
      if (event.dataTransfer?.files.length && control) tapeFiles(reel, control, [...event.dataTransfer.files]);
      else if (press && !press.isUp) dragTo(event, path, press);
    },
    dblclick() {
      if (press?.cue.kind === 'step' && press.cue.action === 'click') Object.assign(press.cue, { action: 'dblclick' });
    },
    keydown: () => void (byKey = true),
    click(event, path) {
      const control = controlAt(path);
      // A device's click belongs to the press or the key before it. Others come from a test, or from a screen reader.
      const isEcho = event.isTrusted && (event.detail > 0 || byKey || press?.control === control);
      const isPassedOnByLabel =
        press?.down.type === 'click' && press.control === control && press.down.target !== event.target;
      if (isEcho || isPassedOnByLabel || !control || control.matches(BROWSERS_OWN)) return;
      const step = { ...clickOn(control, event), scripted: true };
      press = { cue: addStep(reel, step), control, down: event, at: [0.5, 0.5], isUp: true };
    },
  };
}
