import { isTag } from './tree.ts';

const BY_TAG: Record<string, string> = {
  aside: 'complementary',
  button: 'button',
  dialog: 'dialog',
  fieldset: 'group',
  form: 'form',
  main: 'main',
  meter: 'meter',
  nav: 'navigation',
  option: 'option',
  output: 'status',
  progress: 'progressbar',
  search: 'search',
  summary: 'button',
  table: 'table',
  textarea: 'textbox',
  img: 'img',
  canvas: 'canvas',
  video: 'video',
  audio: 'audio',
  iframe: 'frame',
  frame: 'frame',
};

const BY_INPUT_TYPE: Record<string, string> = {
  button: 'button',
  checkbox: 'checkbox',
  file: 'button',
  image: 'button',
  number: 'spinbutton',
  radio: 'radio',
  range: 'slider',
  reset: 'button',
  search: 'searchbox',
  submit: 'button',
};

const CONTROL =
  /^(button|link|checkbox|radio|switch|textbox|searchbox|combobox|listbox|option|slider|spinbutton|tab|treeitem|menuitem\w*)$/;
const GROUP =
  /^(banner|complementary|contentinfo|form|main|navigation|region|search|(alert)?dialog|(radio)?group|table|(tree)?grid|tree|tablist|tabpanel|menu(bar)?|toolbar|alert|status|log|tooltip|frame)$/;
const FIGURE = /^(heading|img|canvas|video|audio|meter|progressbar)$/;

export const isControlRole = (role: string): boolean => CONTROL.test(role);
export const isGroupRole = (role: string): boolean => GROUP.test(role);
/** Roles that are neither operated nor hold others, and are still worth a line. */
export const isFigureRole = (role: string): boolean => FIGURE.test(role);

/** The outermost element of an editable region. */
export function isEditor(element: Element): boolean {
  return (element as HTMLElement).isContentEditable && !element.parentElement?.isContentEditable;
}

/** Whether an element holds a value that a person types or picks, as opposed to a button or a tick. */
export function isField(element: Element): boolean {
  if (isTag(element, 'input')) return !/^(button|checkbox|radio)$/.test(BY_INPUT_TYPE[element.type] ?? '');
  return isTag(element, 'textarea') || isTag(element, 'select') || isEditor(element);
}

/** An element's ARIA role, stated or implied. Empty for one that has none of interest. */
export function roleOf(element: Element): string {
  const stated = /^[a-z]{3,16}(?!\S)/.exec(element.getAttribute('role') ?? '')?.[0];
  if (stated && stated !== 'none' && stated !== 'presentation') return stated;
  const tag = element.localName;
  if (isTag(element, 'input')) return BY_INPUT_TYPE[element.type] ?? (element.list ? 'combobox' : 'textbox');
  if (isTag(element, 'select')) return element.multiple ? 'listbox' : 'combobox';
  if (isEditor(element)) return 'textbox';
  if (tag === 'a' || tag === 'area') return element.hasAttribute('href') ? 'link' : '';
  if (/^h[1-6]$/.test(tag)) return 'heading';
  if (tag === 'section') return element.matches('[aria-label], [aria-labelledby]') ? 'region' : '';
  if (tag === 'img' && !element.getAttribute('alt')) return '';
  return !stated && Object.hasOwn(BY_TAG, tag) ? (BY_TAG[tag] as string) : '';
}

export function isDisabled(element: Element): boolean {
  return element.matches(':disabled') || !!element.closest('[aria-disabled="true"], [data-mcp-disabled="true"]');
}

/** `undefined` for an element that cannot be ticked. */
export function checkedState(element: Element): boolean | 'mixed' | undefined {
  if (isTag(element, 'input') && /^(checkbox|radio)$/.test(element.type))
    return element.indeterminate ? 'mixed' : element.checked;
  const stated = element.getAttribute('aria-checked') ?? element.getAttribute('aria-pressed');
  return stated === null ? undefined : stated === 'mixed' ? stated : stated === 'true';
}
