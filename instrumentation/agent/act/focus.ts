import { listen } from '../../recorder/unseen.ts';
import { allElements, focused, lineage, windowOf } from '../../controls/tree.ts';
import { isVisible } from './reach.ts';
import { BUBBLING } from './steps.ts';

function takesFocus(element: Element): boolean {
  const { tabIndex, isContentEditable } = element as HTMLElement;
  const isEditor = isContentEditable && element.hasAttribute('contenteditable');
  return (
    (tabIndex >= 0 || isEditor || element.hasAttribute('tabindex')) &&
    !element.matches(':disabled, a:not([href], [tabindex])')
  );
}

function notify(element: Element, types: [string, string], relatedTarget: Element | null): void {
  const { FocusEvent } = windowOf(element);
  element.dispatchEvent(new FocusEvent(types[0], { composed: true, relatedTarget }));
  element.dispatchEvent(new FocusEvent(types[1], { ...BUBBLING, relatedTarget }));
}

/** Moves the focus as a press of the mouse does: to the nearest element that takes it, or else away. */
export function focusAt(element: Element): void {
  const from = focused();
  const to = (lineage(element).find(takesFocus) ?? null) as HTMLElement | null;
  if (to === from) return;
  let told = false;
  const hear = (): void => void (told = true);
  const stops = [from && listen(from, 'blur', hear), to && listen(to, 'focus', hear)];
  if (to) to.focus({ preventScroll: true });
  else from?.blur();
  for (const stop of stops) stop?.();
  // While the person is in their editor or terminal, the browser moves the focus but fires nothing,
  // and a form would never mark a field as touched.
  if (told || focused() === from) return;
  if (from && from.localName !== 'body') notify(from, ['blur', 'focusout'], to);
  if (to) notify(to, ['focus', 'focusin'], from);
}

/** Moves the focus as Tab does, or with `step` -1 as Shift+Tab. */
export function focusNext(from: Element, step: 1 | -1): void {
  const modal = from.closest('dialog:modal');
  const rank = (element: Element): number => Math.max(0, (element as HTMLElement).tabIndex) || 1e6;
  const isStop = (element: Element): boolean => {
    if (!takesFocus(element) || element.matches('[tabindex^="-"], iframe') || !isVisible(element)) return false;
    const line = lineage(element);
    return !line.some((at) => (at as HTMLElement).inert) && (!modal || line.includes(modal));
  };
  const stops = allElements()
    .filter((element) => element === from || isStop(element))
    .sort((a, b) => rank(a) - rank(b));
  const next = stops.at((stops.indexOf(from) + step) % stops.length);
  if (next) focusAt(next);
}
