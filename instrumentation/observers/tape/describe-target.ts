/** How a step's element is told in a recording. It reads only around the element, since every gesture pays for it. */
import type { Target } from '../../../core/recording/tape.ts';
import { firstAttribute, isNamedByText, nameOf, textOf } from '../../controls/names.ts';
import { roleOf } from '../../controls/roles.ts';
import { isPrivate, lineage } from '../../controls/tree.ts';

const MAX_NODES = 60;
/** How many ancestors away text still counts as near. */
const NEAR = 4;
const ROW = 'li, tr, article, [role=row], [role=listitem]';
export const TEST_IDS = ['data-testid', 'data-test', 'data-cy', 'data-mcp-interactive-element'];

export const nameForReplay = (element: Element): string =>
  element.matches('html, body') ? '' : nameOf(element, MAX_NODES);

function pathOf(element: Element): string {
  const tag = element.localName.replace(/[^\w-]/g, '-');
  if (element.matches('html, body')) return tag;
  let place = 1;
  for (let other = element.previousElementSibling; other; other = other.previousElementSibling)
    if (other.localName === element.localName) place++;
  const own = `${tag}:nth-of-type(${place})`;
  const { parentElement, parentNode } = element;
  if (parentElement) return `${pathOf(parentElement)}>${own}`;
  return parentNode instanceof ShadowRoot ? `${pathOf(parentNode.host)} ${own}` : own;
}

const textIn = (element: Element): string => (isNamedByText(element) ? textOf(element, { maxNodes: MAX_NODES }) : '');

export function rowTextOf(element: Element): string {
  const row = element.parentElement?.closest(ROW);
  return row ? textIn(row) : '';
}

export function nearTextOf(element: Element): string {
  const own = textIn(element);
  for (const ancestor of lineage(element).slice(1, NEAR + 1)) {
    const text = textIn(ancestor);
    if (text !== own) return text;
  }
  return '';
}

/** Whether the next row has a control of the same name, as each row of a list has its "Delete". */
function hasTwin(element: Element, name: string): boolean {
  const row = element.parentElement?.closest(ROW);
  const others =
    (row?.nextElementSibling ?? row?.previousElementSibling)?.getElementsByTagName(element.localName) ?? [];
  return [...others].slice(0, 10).some((other) => nameForReplay(other) === name);
}

/** Raw text. Of a private element there is only its place. */
export function describeTarget(element: Element): Target {
  const [role, path] = [roleOf(element), pathOf(element)];
  if (isPrivate(element)) return { role, name: '', path };
  const name = nameForReplay(element);
  const row = hasTwin(element, name) ? rowTextOf(element) : '';
  return {
    role,
    name,
    path,
    testId: firstAttribute(element, TEST_IDS) || undefined,
    // One with a digit or a colon was most likely made by a library, and may be another's next time.
    id: /^[a-z][a-z_-]*$/i.exec(firstAttribute(element, ['id']))?.[0],
    field: firstAttribute(element, ['name', 'formcontrolname']) || undefined,
    row: row || undefined,
    near: (!row && nearTextOf(element)) || undefined,
  };
}
