/** What a trigger calls the thing that a gesture was made on. Raw text, and never what a field holds. */
import { stateBehind } from '../recorder/framework.ts';
import { isInsideValue } from './discreet-view.ts';
import { fallbackName, firstAttribute, isNamedByText, nameOf, statedName, textOf } from './names.ts';
import { holdsValue, isControlRole, isField, isGroupRole, roleOf } from './roles.ts';
import { isCustom, isPrivate, isTag, lineage, PRIVATE } from './tree.ts';

export const PRIVATE_LABEL = '[private]';
/** More than a label has room for. The sanitizer cuts it, after redacting. */
const MAX_NODES = 100;
/** How many ancestors away text still counts as near. */
const NEAR = 5;

/** The elements from the one that was hit outward, as they stood at the time. */
export type HitPath = readonly Element[];

const isPage = (element: Element): boolean => element.matches('html, body');

function isOperable(element: Element): boolean {
  if (isInsideValue(element)) return false;
  const role = roleOf(element);
  if (isControlRole(role) || isField(element)) return true;
  return !isGroupRole(role) && element.matches('a, label, [draggable=true], [tabindex]:not([tabindex^="-"], body)');
}

/** The control that was hit, or else the element itself. A label stands for its field. */
export function controlOf(path: HitPath): Element | undefined {
  // A slider's thumb may be drawn around an input that only keyboards reach.
  const control =
    path.find(isOperable) ?? path[0]?.querySelector(':scope > input[type=range i]:only-of-type') ?? path[0];
  return (control && isTag(control, 'label') && control.control) || control;
}

/** Gives a label, or nothing to let the next rule try. `around` holds the element's ancestors, nearest first. */
type NamingRule = (element: Element, around: HitPath) => string | false | undefined;

const thePage: NamingRule = (element) => isPage(element) && 'page';

const ownName: NamingRule = (element) => nameOf(element, MAX_NODES);

const ownCaption: NamingRule = (element) => statedName(element) || fallbackName(element);

/** An id with a digit or a colon in it was most likely made by a library, as `mat-option-1` is. */
const writtenId: NamingRule = (element) => {
  const id = firstAttribute(element, ['data-testid', 'id']);
  return /^[a-z][a-z_-]*$/i.test(id) && id;
};

/** An icon's own tooltip, where the button around it has none. */
const innerTitle: NamingRule = (element) => {
  const titled = isNamedByText(element) && element.childElementCount === 1 && element.firstElementChild;
  return !!titled && !isPrivate(titled) && firstAttribute(titled, ['title']);
};

const fieldId: NamingRule = (element, around) => holdsValue(element) && writtenId(element, around);

/** The sheet behind a menu or dialog, which is near everything. */
const backdrop: NamingRule = (element) => element.matches('[class*=backdrop i], [class*=overlay i]') && 'backdrop';

/** `icon near Milk`, for the bin in a row of a list. */
const nearbyText: NamingRule = (element, around) => {
  const isIcon = element.matches('svg, svg *, img, i, [class*=icon i]');
  const what = isIcon ? 'icon' : roleOf(element) || 'area';
  for (const ancestor of around.slice(0, NEAR)) {
    if (isPage(ancestor) || !isNamedByText(ancestor)) break;
    const text = statedName(ancestor) || textOf(ancestor, { maxNodes: MAX_NODES });
    if (text) return `${what} near ${text}`;
  }
  return undefined;
};

const component: NamingRule = (element, around) =>
  stateBehind(element)?.component ?? [element, ...around].find(isCustom)?.localName;

const CONTROL_RULES = [thePage, ownName, innerTitle, fieldId, backdrop, nearbyText, writtenId, component];
/** All the text in a pane is no name for it. */
const PANE_RULES = [thePage, ownCaption, writtenId, component];
const FORM_RULES = [ownCaption, writtenId];

/** What the app's own marks around the element say, which goes before any rule. */
function markedLabel(path: HitPath): string | undefined {
  const outermostPrivate = path.findLast((element) => element.hasAttribute(PRIVATE));
  const labelled = path.find((element) => element.getAttribute('data-stellar-label'));
  // The private element's own label is the app's word for it. One further in is part of what is private.
  if (outermostPrivate && labelled !== outermostPrivate) return PRIVATE_LABEL;
  return labelled && firstAttribute(labelled, ['data-stellar-label']);
}

function labelBy(rules: NamingRule[], element: Element | undefined, path: HitPath): string | undefined {
  const marked = markedLabel(path);
  if (marked || !element) return marked;
  // A label may lead to a field that stands elsewhere.
  if (!path.includes(element) && isPrivate(element)) return PRIVATE_LABEL;
  const around = path.slice(path.indexOf(element) + 1);
  for (const rule of rules) {
    const label = rule(element, around);
    if (label) return label;
  }
  return undefined;
}

export function controlLabel(path: HitPath): string {
  const control = controlOf(path);
  return labelBy(CONTROL_RULES, control, path) ?? control?.localName ?? '';
}

/** For the pane at the start of `path`. */
export function paneLabel(path: HitPath): string {
  return labelBy(PANE_RULES, path[0], path) ?? path[0]?.localName ?? 'page';
}

/** For the form at the start of `path`. One with no name goes by the button that submits it. */
export function formLabel(path: HitPath, submitter: Element | null): string {
  return labelBy(FORM_RULES, path[0], path) ?? (submitter ? controlLabel(lineage(submitter)) : 'form');
}
