import { getRole } from 'dom-accessibility-api';
import { isTag } from './tree.ts';

const setOf = (...lines: string[]): Set<string> => new Set(lines.join(' ').split(' '));

/** Roles whose text is a value that a person typed or picked, and so no name. */
const VALUE_ROLES = setOf('textbox searchbox combobox listbox slider spinbutton');
const CONTROL_ROLES = setOf(
  ...VALUE_ROLES,
  'button link checkbox radio switch option tab treeitem menuitem menuitemcheckbox menuitemradio',
);
const GROUP_ROLES = setOf(
  'banner complementary contentinfo form main navigation region search dialog alertdialog group radiogroup',
  'table grid treegrid tree tablist tabpanel menu menubar toolbar alert status log tooltip frame',
);
const FIGURE_ROLES = setOf('heading img canvas video audio meter progressbar');

/** Tags that the library gives no role, and that a person still sees as a thing. */
const ROLE_BY_TAG = new Map([
  ['audio', 'audio'],
  ['canvas', 'canvas'],
  ['frame', 'frame'],
  ['iframe', 'frame'],
  ['meter', 'meter'],
  ['search', 'search'],
  ['video', 'video'],
]);
/** The library gives these a role wherever they stand. Most of them only arrange a card or a list. */
const ARRANGES_ONLY =
  'header, footer, details, optgroup, datalist, section:not([aria-label], [aria-labelledby]), img:not([alt])';
const INPUT_WITHOUT_TEXT = /^(button|checkbox|file|image|radio|reset|submit)$/;

export const isControlRole = (role: string): boolean => CONTROL_ROLES.has(role);
export const isGroupRole = (role: string): boolean => GROUP_ROLES.has(role);
/** Roles that are neither operated nor hold others, and are still worth a line. */
export const isFigureRole = (role: string): boolean => FIGURE_ROLES.has(role);

/** The outermost element of an editable region. */
export function isEditor(element: Element): boolean {
  return (element as HTMLElement).isContentEditable && !element.parentElement?.isContentEditable;
}

/** Whether an element holds a value that a person types or picks, as opposed to a button or a tick. */
export function isField(element: Element): boolean {
  if (isTag(element, 'input')) return !INPUT_WITHOUT_TEXT.test(element.type);
  return isTag(element, 'textarea') || isTag(element, 'select') || isEditor(element);
}

/** A field, or what an app draws in place of one. */
export function holdsValue(element: Element): boolean {
  return isField(element) || (element.hasAttribute('role') && VALUE_ROLES.has(roleOf(element)));
}

/** For what ARIA gives no role, such as a password field, the role of what it is most like. */
function likenessOf(element: Element): string {
  if (isTag(element, 'input')) return element.type === 'file' ? 'button' : 'textbox';
  return ROLE_BY_TAG.get(element.localName) ?? '';
}

/** An element's ARIA role, stated or implied. Empty for one that has none of interest. */
export function roleOf(element: Element): string {
  const role = getRole(element) ?? '';
  const isPresentational = role === 'none' || role === 'presentation';
  // A stated role is the page's own text, so only one word of it passes.
  const isStated = element.hasAttribute('role') && !isPresentational && /^[a-z]{3,16}$/.test(role);
  if (isStated) return role;
  if (isEditor(element)) return 'textbox';
  if (isControlRole(role) || isGroupRole(role) || isFigureRole(role)) return element.matches(ARRANGES_ONLY) ? '' : role;
  return isPresentational && !isTag(element, 'input') ? '' : likenessOf(element);
}

export function isDisabled(element: Element): boolean {
  return element.matches(':disabled') || !!element.closest('[aria-disabled="true"], [data-mcp-disabled="true"]');
}

/** `undefined` for an element that cannot be ticked. */
export function checkedState(element: Element): boolean | 'mixed' | undefined {
  if (isTag(element, 'input') && /^(checkbox|radio)$/.test(element.type))
    return element.indeterminate ? 'mixed' : element.checked;
  const stated = element.getAttribute('aria-checked') ?? element.getAttribute('aria-pressed');
  if (stated === null) return undefined;
  return stated === 'mixed' ? stated : stated === 'true';
}
