import { wholeEnd } from '../../../core/values/whole-end.ts';
import { lineage, parentOf } from '../../controls/tree.ts';
import type { Viewer } from '../dom/viewer.ts';
import { quote } from '../calls/quote.ts';
import type { Kind } from './recognize.ts';
import { traitsOf } from './traits.ts';
import { type Sighting, walk } from './walk.ts';

const MAX_TEXT = 10_000;
const MAX_NEAR = 50;

/** One line of the outline. All of its text is sanitized, so searching it can reveal nothing hidden. */
export interface Item {
  /** The same from survey to survey. */
  key: string;
  ref: string;
  kind: Kind;
  role: string;
  name: string;
  traits: string;
  inView: boolean;
  inert: boolean;
  parent?: Item;
  /** Of several controls with one name, the text that tells this one apart. */
  near?: Item;
  /** In a comparison: `+`, `-` or `~`. */
  change?: string;
}

export interface Survey {
  items: Item[];
  /** The element of each item. Kept apart, so that remembering items holds no DOM. */
  elements: Element[];
}

/** Cuts sanitized text without splitting a character. */
export function shorten(text: string, max: number): string {
  return text.length > max ? `${wholeEnd(text.slice(0, max - 1))}…` : text;
}

export function formatItem({ role, name, ref, traits, near }: Item, maxName: number, withNear = true): string {
  const hint = withNear && near && `near ${quote(shorten(near.name, MAX_NEAR))}`;
  return [role, name && quote(shorten(name, maxName)), `[${ref}]`, traits, hint].filter(Boolean).join(' ');
}

export function survey(viewer: Viewer): Survey {
  const { sanitizer, refs } = viewer;
  // Text is sanitized only after the whole walk, by which time the sanitizer has learned every field's secret.
  const sightings = walk(viewer);
  const itemOf = new Map<Sighting | undefined, Item>();
  const runs = new Map<Element, number>();
  const items = sightings.map((sighting) => {
    const { element, kind, role, inView, isRun } = sighting;
    const id = kind === 'content' && element.getAttribute('data-mcp-display-item-id');
    const name = id && sanitizer.isSecretKey(id) ? '[redacted]' : sanitizer.text(sighting.name, MAX_TEXT);
    const ref = refs.of(element, isRun ? undefined : shorten(name, MAX_NEAR));
    if (isRun) runs.set(element, (runs.get(element) ?? 0) + 1);
    const item: Item = {
      key: isRun ? `${ref}.${runs.get(element)}` : ref,
      ref,
      kind,
      role,
      name,
      traits: traitsOf(viewer, sighting),
      inView,
      inert: !!sighting.inert,
      parent: itemOf.get(sighting.parent),
    };
    itemOf.set(sighting, item);
    return item;
  });
  const found = { items, elements: sightings.map(({ element }) => element) };
  tellNamesakesApart(found);
  return found;
}

const titleOf = ({ role, name }: Item): string => `${role} ${name}`;

/** The indexes of the controls, by role and name. */
function namesakesIn(items: Item[]): Map<string, number[]> {
  const namesakes = new Map<string, number[]>();
  items.forEach((item, index) => {
    if (item.kind !== 'control') return;
    const indexes = namesakes.get(titleOf(item)) ?? [];
    indexes.push(index);
    namesakes.set(titleOf(item), indexes);
  });
  return namesakes;
}

/** For each element, the first item in it that `tells`. */
function firstTexts({ items, elements }: Survey, tells: (item: Item) => boolean): Map<Element, Item> {
  const first = new Map<Element, Item>();
  items.forEach((item, index) => {
    if (!tells(item)) return;
    for (let at = elements[index] ?? null; at && !first.has(at); at = parentOf(at)) first.set(at, item);
  });
  return first;
}

/** For each of some elements, its outermost ancestor that holds none of the others. */
function ownParts(elements: Element[]): (Element | undefined)[] {
  const lineages = elements.map(lineage);
  const holds = new Map<Element, number>();
  for (const at of lineages.flat()) holds.set(at, (holds.get(at) ?? 0) + 1);
  return lineages.map((line) => line.findLast((at) => holds.get(at) === 1));
}

/** Gives each of several like controls the first text in the largest part of the page that is its alone. */
function tellNamesakesApart(page: Survey): void {
  const namesakes = namesakesIn(page.items);
  const isUnique = (item: Item): boolean => item.kind !== 'control' || namesakes.get(titleOf(item))?.length === 1;
  const firstText = firstTexts(page, (item) => !!item.name && isUnique(item));
  for (const indexes of namesakes.values()) {
    if (indexes.length < 2) continue;
    const parts = ownParts(indexes.map((index) => page.elements[index] as Element));
    indexes.forEach((index, n) => ((page.items[index] as Item).near = parts[n] && firstText.get(parts[n])));
  }
}
