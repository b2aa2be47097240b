import { labelsOf } from '../../controls/discreet-view.ts';
import { fallbackName, isNamedByText, statedName, unstatedName } from '../../controls/names.ts';
import { isControlRole, isField, isFigureRole, isGroupRole, roleOf } from '../../controls/roles.ts';
import { isCustom, isPrivate, isTag } from '../../controls/tree.ts';

/** A clickable with more text than this is more of a card than a button, and its text gets lines of its own. */
const LONG_NAME = 100;
const GENERIC_ROLE = { control: 'clickable', group: 'region', content: 'text' };

export type Kind = keyof typeof GENERIC_ROLE;

/** What an element is to a person. Its name is still raw. */
export interface Identity {
  kind: Kind;
  element: Element;
  role: string;
  name: string;
  /** The name holds the element's text, or stands for it. */
  speaksForContent?: boolean;
}

/** The data attributes that an app wrote for its own use. */
export function ownData(element: Element): Attr[] {
  return [...element.attributes].filter(({ name }) => /^data-(?!mcp-|stellar-|v-[\da-f]+$)/.test(name));
}

/** The control for which a label stands in, where the app hides the real one to draw its own. */
function replacedBy(element: Element): HTMLElement | undefined {
  const control = isTag(element, 'label') ? element.control : null;
  if (!control || isField(control) || isPrivate(control) || labelsOf(control)[0] !== element) return undefined;
  return control.checkVisibility({ visibilityProperty: true }) ? undefined : control;
}

function looksClickable(element: HTMLElement, ownPointer: boolean): boolean {
  if (isTag(element, 'label') && element.control) return false;
  // React sets `onclick` on each element that has a handler, and on its root too.
  const handled = !!element.onclick && !Object.keys(element).some((key) => key.startsWith('__reactContainer'));
  return ownPointer || handled || element.matches('[tabindex]:not([tabindex^="-"]), [data-mcp-navigates-to]');
}

function kindOf(element: HTMLElement, role: string, ownPointer: boolean, scrollable: boolean): Kind | undefined {
  if (isControlRole(role) || isField(element) || element.hasAttribute('data-mcp-interactive-element')) return 'control';
  if (isGroupRole(role) || scrollable || element.hasAttribute('data-mcp-region')) return 'group';
  if (looksClickable(element, ownPointer)) return 'control';
  if (isFigureRole(role)) return 'content';
  if (!element.hasAttributes()) return undefined;
  if (element.matches('[data-mcp-display-item-text], [data-mcp-display-item-id]')) return 'content';
  const described = element.matches('[data-mcp-purpose], [data-mcp-element-label], [data-mcp-element-type]');
  return described || (isCustom(element) && ownData(element).length) ? 'group' : undefined;
}

/** `undefined` for an element that only arranges others. */
export function recognize(drawn: HTMLElement, ownPointer: boolean, scrollable: boolean): Identity | undefined {
  const element = replacedBy(drawn) ?? drawn;
  const known = roleOf(element);
  const kind = kindOf(element, known, ownPointer, scrollable);
  if (!kind) return undefined;
  const role = known || (isCustom(element) ? element.localName : GENERIC_ROLE[kind]);
  const stated = statedName(element);
  // A label that an app adds need not repeat the text, as with a cart button that shows a count.
  if (stated || kind === 'group' || !isNamedByText(element))
    return { kind, element, role, name: stated || fallbackName(element) };
  const name = unstatedName(element);
  const isCard = kind === 'control' && name.length > LONG_NAME;
  return { kind, element, role, name: isCard && !known ? '' : name, speaksForContent: !isCard };
}
