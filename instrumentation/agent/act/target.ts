import { lookUp } from '../dom/lookup.ts';
import { nameOf } from '../../controls/names.ts';
import { parseRef } from '../dom/refs.ts';
import { roleOf } from '../../controls/roles.ts';
import { isAttached, isPrivate, lineage } from '../../controls/tree.ts';
import { formatItem, type Item, shorten, type Survey } from '../outline/survey.ts';
import type { Viewer } from '../dom/viewer.ts';
import { quote } from '../calls/quote.ts';
import { surfacesOf } from './reach.ts';
import type { Unfit } from './steps.ts';

const MAX_CANDIDATES = 8;
const MAX_NAME = 60;

/** The page as it was surveyed for one call. */
export interface Scene {
  viewer: Viewer;
  page: Survey;
}

function itemOf({ page }: Scene, element: Element): Item | undefined {
  return page.items[page.elements.indexOf(element)];
}

/** `button "Add"`. Sanitized. */
export function titleOf(scene: Scene, element: Element): string {
  const { sanitizer, secrets } = scene.viewer;
  if (isPrivate(element)) return 'a private element';
  if (element.localName === 'body') return 'the page';
  secrets.hides(element);
  // The text of an element that is not drawn is not the agent's to read, as in the outline.
  const isShown = surfacesOf(element).length > 0;
  const { role, name } = itemOf(scene, element) ?? {
    role: roleOf(element) || element.localName,
    name: isShown ? sanitizer.text(nameOf(element)) : '',
  };
  return name ? `${role} ${quote(shorten(name, MAX_NAME))}` : role;
}

/** An element's line in the outline, or the nearest thing to one. */
export function lineOf(scene: Scene, element: Element): string {
  const item = itemOf(scene, element);
  return item ? formatItem(item, MAX_NAME) : `${titleOf(scene, element)} [${scene.viewer.refs.of(element)}]`;
}

/** The controls that could be used instead: those most like `wanted`, else those in view. */
export function likeliestControls({ page }: Scene, wanted: string, except?: Item): string[] {
  const words = wanted.toLowerCase().match(/[\p{L}\d]{2,}/gu) ?? [];
  const scored = page.items
    .filter(
      (item) => item.kind === 'control' && item !== except && !item.inert && !/(^| )disabled( |$)/.test(item.traits),
    )
    .map((item) => {
      const line = `${item.role} ${item.name} ${item.traits}`.toLowerCase();
      return { item, score: words.filter((word) => line.includes(word)).length * 2 + Number(item.inView) };
    })
    .sort((a, b) => b.score - a.score);
  return scored.slice(0, MAX_CANDIDATES).map(({ item }) => formatItem(item, MAX_NAME));
}

function candidates(scene: Scene, wanted: string, except?: Item): string {
  const lines = likeliestControls(scene, wanted, except);
  return lines.length ? `\nCandidates:\n${lines.join('\n')}` : '\nNo other control can be operated now.';
}

export function explain(scene: Scene, { element, obstacle, message }: Unfit): string {
  const cover = obstacle && (lineage(obstacle).find((at) => itemOf(scene, at)) ?? obstacle);
  const others = candidates(scene, titleOf(scene, element), itemOf(scene, element));
  return `${lineOf(scene, element)} ${message}${cover ? ` by ${lineOf(scene, cover)}` : ''}.${others}`;
}

/** The one element that a target stands for. Throws an error with candidates when there is none, or several. */
export function resolveTarget(scene: Scene, target: string): Element {
  const { viewer } = scene;
  const ref = parseRef(target);
  let found: Element[];
  try {
    found = lookUp(viewer, target);
  } catch (error) {
    throw new Error((error as Error).message + candidates(scene, target), { cause: error });
  }
  // Of a menu drawn twice, for wide and for narrow screens, a person sees one.
  const visible = found.length > 1 ? found.filter((element) => surfacesOf(element).length) : [];
  const [first, ...others] = visible.length ? visible : found;
  if (first && (!others.length || !visible.length)) return first;
  if (first) {
    const lines = visible.slice(0, MAX_CANDIDATES).map((element) => lineOf(scene, element));
    throw new Error(
      `The target is ambiguous: ${visible.length} elements match. Use a ref.\nCandidates:\n${lines.join('\n')}`,
    );
  }
  if (!ref) throw new Error(`Nothing that agents may operate matches the target.${candidates(scene, target)}`);
  const { element, name = '' } = viewer.refs.find(ref);
  if (element && isAttached(element)) throw new Error(`${ref} is private: the app keeps agents out of it.`);
  const why = ref.endsWith(viewer.refs.tag) ? 'its element has left the page' : 'it is not from this page load';
  throw new Error(`The ref ${ref} is stale: ${why}.${candidates(scene, name)}`);
}
