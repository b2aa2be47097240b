/** Finds a recorded element in the page as it is now. Better none than another: a wrong click would prove nothing. */
import type { Target } from '../../../core/recording/tape.ts';
import { firstAttribute } from '../../controls/names.ts';
import { isControlRole, isDisabled, roleOf } from '../../controls/roles.ts';
import { allElements, isPrivate } from '../../controls/tree.ts';
import { nameForReplay, nearTextOf, rowTextOf, TEST_IDS } from '../../observers/tape/describe-target.ts';
import { MAX_NAME } from '../../observers/tape/disguise-steps.ts';
import { surfacesOf } from '../act/reach.ts';

/** Longer text than this, on an element with no role, is a pane's content and no name. */
const LONGEST_LABEL = 40;

export interface Found {
  element: Element;
  /** What told it, where its role and name did not. */
  by?: string;
}

export function elementAtPath(path: string): Element | undefined {
  const [first = '', ...inner] = path.split(' ');
  const inShadow = (host: Element | undefined, part: string): Element | undefined =>
    [...(host?.shadowRoot?.querySelectorAll(part) ?? [])].find(
      (element) => depthOf(element) === part.split('>').length,
    );
  try {
    return inner.reduce(inShadow, document.querySelector(first) ?? undefined);
  } catch {
    return undefined;
  }
}

const depthOf = (element: Element): number => (element.parentElement ? depthOf(element.parentElement) + 1 : 1);
const wordsOf = (text: string): string[] =>
  text
    .slice(0, MAX_NAME)
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** From 0 to 1. */
function overlap(a: string, b: string): number {
  const [left, right] = [new Set(wordsOf(a)), new Set(wordsOf(b))];
  return (2 * [...left].filter((word) => right.has(word)).length) / (left.size + right.size || 1);
}

/** "Add" and "Add to cart", or "Cart (2)" and "Cart (3)". Not "Page 2" and "Page 3", and not "Follow" and "Unfollow". */
function isReworded(recorded: string, now: string): boolean {
  const plain = (name: string): string => ` ${wordsOf(name.replace(/\(\d+\)/g, '')).join(' ')} `;
  const [a, b] = [plain(recorded), plain(now)];
  return !!a.trim() && !!b.trim() && (a.includes(b) || b.includes(a));
}

/** A row keeps its first word, or nearly all of them, while its counts and times move on. */
function isInRow(element: Element, { row, name }: Target): boolean {
  if (!row) return true;
  const now = rowTextOf(element);
  const [lead] = wordsOf(row).filter((word) => !wordsOf(name).includes(word) && !/^\d+$/.test(word));
  return overlap(row, now) > 0.85 || (!!lead && wordsOf(now).includes(lead) && overlap(row, now) >= 0.5);
}

function likeliest(elements: Element[], target: Target, placed: Element | undefined): Element | undefined {
  const fitting = elements.filter((element) => isInRow(element, target));
  if (fitting.length < 2) return fitting[0];
  const score = (element: Element): number =>
    Number(surfacesOf(element).length > 0) * 0.5 +
    Number(element === placed) * 0.01 +
    (target.row ? overlap(target.row, rowTextOf(element)) : overlap(target.near ?? '', nearTextOf(element)));
  return fitting.map((element) => ({ element, score: score(element) })).sort((a, b) => b.score - a.score)[0]?.element;
}

export function findTarget(target: Target, insist: boolean): Found | undefined {
  const { role, name, path, testId, id, field, row, near } = target;
  const placed = elementAtPath(path);
  const tag = path.split(/[> ]/).at(-1)?.replace(/:.*/, '');
  const hasRole = (element: Element): boolean => (role ? roleOf(element) === role : element.localName === tag);
  const isNamed = (element: Element): boolean => nameForReplay(element).slice(0, MAX_NAME).trim() === name.trim();
  if (placed && hasRole(placed)) {
    const around = (): string => (row ? rowTextOf(placed) : nearTextOf(placed)).slice(0, MAX_NAME);
    const isPane = !isControlRole(role) && (!name || name.length > LONGEST_LABEL) && !row;
    if (isPrivate(placed) ? !name : isPane || (isNamed(placed) && around() === (row ?? near ?? '')))
      return { element: placed };
  }

  const all = allElements().filter((element) => element.ownerDocument === document && !isPrivate(element));
  const peers = all.filter(hasRole);
  const named = peers.filter(isNamed);
  // With no name, only what stands around it tells it from its peers.
  const isTold = (element: Element): boolean =>
    !!(name || row) || element === placed || (!!near && overlap(near, nearTextOf(element)) > 0.85);
  const element = likeliest(named.filter(isTold), target, placed);
  if (element || !insist) return element && { element };

  const fallbacks: [by: string, elements: Element[]][] = [
    ['its test id', all.filter((one) => testId && firstAttribute(one, TEST_IDS) === testId)],
    ['its id', all.filter((one) => id && one.id === id)],
    ["its field's name", peers.filter((one) => field && firstAttribute(one, ['name', 'formcontrolname']) === field)],
    ['its name alone', all.filter((one) => name && isControlRole(role) && isControlRole(roleOf(one)) && isNamed(one))],
    // A button that is busy often says so.
    ['its place', peers.filter((one) => one === placed && (isReworded(name, nameForReplay(one)) || isDisabled(one)))],
  ];
  for (const [by, elements] of fallbacks) {
    const [only, ...more] = elements.filter((one) => isInRow(one, target));
    if (only && !more.length) return { element: only, by };
  }
  return undefined;
}
