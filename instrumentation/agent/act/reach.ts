import { labelsOf } from '../../controls/discreet-view.ts';
import { isControlRole, isDisabled, isField, roleOf } from '../../controls/roles.ts';
import { allElements, isPrivate, isTag, lineage, parentOf, windowOf } from '../../controls/tree.ts';
import { frameOrigin, intersection, isEmpty } from '../outline/view.ts';
import { Unfit } from './steps.ts';

/** Where the pointer lands, in the viewport of the element's own document. */
export interface Contact {
  hit: Element;
  x: number;
  y: number;
}

/** The middle first. The others get past a badge or a sticky header that covers a part. */
const SPOTS = [0.5, 0.1, 0.9];

export function isVisible(element: Element): boolean {
  if (getComputedStyle(element).display === 'contents') return [...element.children].some(isVisible);
  const frame = element.ownerDocument === document ? null : windowOf(element).frameElement;
  return element.checkVisibility({ visibilityProperty: true }) && (!frame || isVisible(frame));
}

/** A slider that is there for keyboards and screen readers alone, inside the thumb that the app draws for it. */
function isClippedSlider(element: Element): boolean {
  if (!element.matches('input[type=range i]') || !isVisible(element)) return false;
  const { clip, clipPath, pointerEvents } = getComputedStyle(element);
  return clip !== 'auto' || clipPath !== 'none' || pointerEvents === 'none' || element.clientWidth <= 1;
}

function drawnFor(element: Element): Element[] {
  if (getComputedStyle(element).display === 'contents') return [...element.children];
  return [(isClippedSlider(element) && parentOf(element)) || element];
}

/** What a person aims at to operate an element: itself, or what the app draws in its place. */
export function surfacesOf(element: Element): Element[] {
  return [...drawnFor(element), ...(isField(element) ? [] : labelsOf(element))].filter(isVisible);
}

/** The one element that `fits` and that a target stands for: itself, the control that it labels, or one inside it. */
export function controlOf(target: Element, fits: (element: Element) => boolean): Element | undefined {
  if (fits(target)) return target;
  const inside = [...target.querySelectorAll('*'), ...(target.shadowRoot ? allElements(target.shadowRoot) : [])];
  const found = (isTag(target, 'label') && target.control ? [target.control] : inside).filter(
    (element) => fits(element) && !isPrivate(element) && surfacesOf(element).length,
  );
  return found.length === 1 ? found[0] : undefined;
}

export function checkVisible(element: Element): void {
  if (!surfacesOf(element).length) throw new Unfit(element, 'is hidden');
}

export function checkEnabled(element: Element): void {
  const control = isTag(element, 'label') ? element.control : null;
  const disabled = [...lineage(element), control].some((at) => at && at.localName !== 'fieldset' && isDisabled(at));
  if (disabled) throw new Unfit(element, 'is disabled');
}

export function elementAt(owner: Document, x: number, y: number): Element | null {
  let hit = owner.elementFromPoint(x, y);
  for (let inner = hit; inner?.shadowRoot; hit = inner) {
    inner = inner.shadowRoot.elementFromPoint(x, y);
    if (!inner || inner === hit) break;
  }
  return hit;
}

/** Whatever lies over a point of a frame, in the documents around it. */
function overFrame(owner: Document, x: number, y: number): Element | undefined {
  const frame = owner === document ? null : owner.defaultView?.frameElement;
  if (!frame) return undefined;
  const origin = frameOrigin(frame);
  const hit = elementAt(frame.ownerDocument, origin.x + x, origin.y + y);
  return hit === frame ? overFrame(frame.ownerDocument, origin.x + x, origin.y + y) : (hit ?? frame);
}

/** The points to try, in the part of each surface that is in the viewport. */
function* spotsOn(element: Element): Generator<{ x: number; y: number }> {
  const { innerWidth: right, innerHeight: bottom } = windowOf(element);
  for (const rect of surfacesOf(element).flatMap((surface) => [...surface.getClientRects()])) {
    const box = intersection(rect, { left: 0, top: 0, right, bottom });
    if (isEmpty(box)) continue;
    for (const across of SPOTS) {
      for (const down of SPOTS)
        yield { x: box.left + (box.right - box.left) * across, y: box.top + (box.bottom - box.top) * down };
    }
  }
}

/** Whether what was hit is the element's own, something else's that is inside it, or in its way. */
function judgeHit(element: Element, hit: Element): 'own' | 'inside' | 'obstacle' {
  // Slotted text belongs to the host, so a button in a shadow root is hit as its host.
  if (hit.shadowRoot === element.getRootNode() && element.querySelector('slot')) return 'inside';
  const own = [element, ...labelsOf(element), ...(isClippedSlider(element) ? drawnFor(element) : [])];
  const line = lineage(hit);
  const depth = line.findIndex((at) => own.includes(at));
  if (depth < 0) return 'obstacle';
  // A click on a row must not land on the Delete button in its middle.
  const isOthers = (at: Element): boolean => isControlRole(roleOf(at)) || isPrivate(at);
  return line.slice(0, depth).some(isOthers) ? 'inside' : 'own';
}

function touch(element: Element): { contact?: Contact; obstacle?: Element } {
  const owner = element.ownerDocument;
  let obstacle: Element | undefined;
  let fallback: Contact | undefined;
  for (const { x, y } of spotsOn(element)) {
    const outside = overFrame(owner, x, y);
    const hit = outside ?? elementAt(owner, x, y);
    if (!hit) continue;
    const verdict = outside ? 'obstacle' : judgeHit(element, hit);
    if (verdict === 'own') return { contact: { hit, x, y } };
    if (verdict === 'inside') fallback ??= { hit: element, x, y };
    else obstacle ??= hit;
  }
  return { contact: fallback, obstacle };
}

export function scrollToMiddle(element: Element): void {
  (surfacesOf(element)[0] ?? element).scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
}

/** Finds where a pointer can touch an element, scrolling to it if need be. Throws if a person could not. */
export function reach(element: Element): Contact {
  checkVisible(element);
  if (lineage(element).some((at) => (at as HTMLElement).inert)) throw new Unfit(element, 'is inert');
  const first = touch(element).contact;
  if (first) return first;
  scrollToMiddle(element);
  const { contact, obstacle } = touch(element);
  if (contact) return contact;
  if (getComputedStyle(element).pointerEvents === 'none') throw new Unfit(element, 'ignores the pointer');
  if (!obstacle || lineage(parentOf(element) ?? element).includes(obstacle))
    throw new Unfit(element, 'is hidden: it has no size, lies off the page, or is behind a dialog');
  throw new Unfit(element, 'is covered', obstacle);
}
