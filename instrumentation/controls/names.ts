/** What elements are called. All of it is raw text, which the caller passes through the sanitizer. */
import { computeAccessibleName } from 'dom-accessibility-api';
import { ElementView, isInsideValue, isMasked, type Reading } from './discreet-view.ts';
import { holdsValue } from './roles.ts';

const MAX_NODES = 2_000;
/** What the app calls an element for Stellar's sake goes before what it calls it for people. */
const GIVEN_NAMES = ['data-mcp-element-label', 'data-stellar-label'];
const HINTS = ['placeholder', 'title', 'name', 'formcontrolname'];

export const collapse = (text: string): string => text.replace(/[\s\u0085]+/g, ' ').trim();

/** The first of these attributes that says something. */
export function firstAttribute(element: Element, names: readonly string[]): string {
  return names.map((name) => collapse(element.getAttribute(name) ?? '')).find(Boolean) ?? '';
}

function accessibleName(element: Element, reading: Reading): string {
  const root = new ElementView(element, reading);
  const styleOf = (view: ElementView): Pick<CSSStyleDeclaration, 'getPropertyValue'> => {
    const { display, visibility } = view.style;
    // The element to name may be hidden behind its label. Whatever else is left in a view is a word apart.
    const isHidden = view !== root && (display === 'none' || visibility === 'hidden');
    return { getPropertyValue: () => (isHidden ? 'none' : 'block') };
  };
  return collapse(
    computeAccessibleName(root as never, {
      getComputedStyle: styleOf as never,
      computedStyleSupportsPseudoElements: false,
    }),
  );
}

/** The visible text inside an element, without that of the fields and private parts in it. */
export function textOf(element: Element, { withIcons = false, maxNodes = MAX_NODES } = {}): string {
  return accessibleName(element, { part: 'content', withIcons, nodesLeft: maxNodes });
}

/** The name that markup gives an element, apart from what is inside it. */
export function statedName(element: Element): string {
  return firstAttribute(element, GIVEN_NAMES) || accessibleName(element, { part: 'stated', nodesLeft: MAX_NODES });
}

/** What is left to call an element that has no label and no text. */
export function fallbackName(element: Element): string {
  return firstAttribute(element, HINTS);
}

/** Whether the text in an element may stand for it. A field's is its value. */
export function isNamedByText(element: Element): boolean {
  return !holdsValue(element) && !isInsideValue(element) && !isMasked(getComputedStyle(element));
}

/** The name of an element whose markup states none. */
export function unstatedName(element: Element, maxNodes = MAX_NODES): string {
  if (!isNamedByText(element)) return fallbackName(element);
  return textOf(element, { maxNodes }) || fallbackName(element) || textOf(element, { maxNodes, withIcons: true });
}

/** The name by which a person would point an element out. Never what a field holds, and nothing private inside it. */
export function nameOf(element: Element, maxNodes = MAX_NODES): string {
  return statedName(element) || unstatedName(element, maxNodes);
}
