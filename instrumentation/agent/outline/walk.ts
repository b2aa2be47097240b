import { isInline, isMasked } from '../../controls/discreet-view.ts';
import { collapse } from '../../controls/names.ts';
import { isField } from '../../controls/roles.ts';
import { childrenOf, innerRoot, isElement, isFrame, isPrivate, isTag, PRIVATE } from '../../controls/tree.ts';
import type { Viewer } from '../dom/viewer.ts';
import { type Identity, recognize } from './recognize.ts';
import { type Box, clipInside, overlaps, scrolls, viewport } from './view.ts';

const MAX_DEPTH = 500;
const NEVER_DRAWN = /^(script|style|noscript|template|title|desc)$/;
const CONTENT_NOT_DRAWN = /^(canvas|video|audio|progress|meter)$/;

/** Something on the page that is worth a line. */
export interface Sighting extends Identity {
  parent?: Sighting;
  inView: boolean;
  inert?: boolean;
  secret?: boolean;
  scrollable?: boolean;
  /** A stretch of the text in `element`, not the element itself. */
  isRun?: boolean;
}

/** What an element's content inherits from it. */
interface Place {
  parent?: Sighting;
  /** The element whose text is being read, and what can be seen around it. */
  block: Element;
  blockClip: Box;
  clip: Box;
  /** Text here is part of a name already. */
  named?: boolean;
  pointer?: boolean;
  inert?: boolean;
  depth: number;
}

/** Text that the line above it has said already. */
function repeats(text: string, parent: Sighting | undefined): boolean {
  return text === parent?.name || (parent?.kind === 'control' && ` ${parent.name} `.includes(` ${text} `));
}

/** A label's text is in the name of its field, and a legend's in that of its group. */
function isCaption(element: Element): boolean {
  return isTag(element, 'label') ? !!element.control : element.localName === 'legend';
}

function showsItsContent(element: Element, style: CSSStyleDeclaration): boolean {
  if (isField(element) || CONTENT_NOT_DRAWN.test(element.localName)) return false;
  return style.contentVisibility !== 'hidden' && (!isFrame(element) || style.visibility === 'visible');
}

function isModal(element: Element): boolean {
  return isTag(element, 'dialog') && element.ownerDocument === document && element.matches(':modal');
}

/** Everything visible on the page, in the order of the document. */
export function walk({ secrets }: Viewer): Sighting[] {
  const found: Sighting[] = [];
  let modal: { from: number; to: number } | undefined;
  // Inline text is gathered whole, so that markup inside a secret cannot hide its form from the sanitizer.
  let run = '';

  function endRun({ block: element, blockClip, parent, inert }: Place): void {
    const name = run && collapse(run).replace(/^[| ]+/, '');
    run = '';
    if (!name || repeats(name, parent)) return;
    const inView = overlaps(element, blockClip);
    found.push({ kind: 'content', element, role: 'text', name, parent, inert, inView, isRun: true });
  }

  function visit(element: HTMLElement, outer: Place): void {
    if (NEVER_DRAWN.test(element.localName) || outer.depth > MAX_DEPTH) return;
    const style = getComputedStyle(element);
    const { display } = style;
    if (display === 'none' || element.ariaHidden === 'true') return;
    const { parent } = outer;
    const clip = style.position === 'fixed' && element.ownerDocument === document ? viewport() : outer.clip;
    const isBody = element.localName === 'body';
    if (isBody ? isPrivate(element) : element.hasAttribute(PRIVATE)) {
      endRun(outer);
      found.push({ kind: 'content', element, role: 'private', name: '', parent, inView: overlaps(element, clip) });
      return;
    }

    const visible = style.visibility === 'visible';
    const pointer = style.cursor === 'pointer';
    const scrollable = scrolls(element, style) && !isField(element);
    const identity = visible && !isBody ? recognize(element, pointer && !outer.pointer, scrollable) : undefined;
    const isCell = display === 'table-cell';
    const isBlock = !!identity || !(isCell || isInline(style));
    if (isBlock) endRun(outer);
    else if (isCell) run += ' | ';
    else if (element.localName === 'br') run += ' ';

    const place: Place = {
      ...outer,
      ...(isBlock && display !== 'contents' && { block: element, blockClip: clip }),
      clip: clipInside(element, style, clip),
      named: outer.named || isCaption(element) || identity?.speaksForContent,
      pointer,
      inert: outer.inert || element.inert,
      depth: outer.depth + 1,
    };
    const from = found.length;
    if (identity) {
      const inView = overlaps(element, clip);
      place.parent = { ...identity, parent, inView, inert: place.inert, scrollable, secret: secrets.hides(element) };
      found.push(place.parent);
    }

    const inner = innerRoot(element);
    if (inner) secrets.watch(inner);
    const readsText = visible && !place.named && !isMasked(style);
    for (const child of showsItsContent(element, style) ? childrenOf(element) : []) {
      if (isElement(child)) visit(child, place);
      else if (readsText && child.nodeType === Node.TEXT_NODE) run += child.nodeValue;
    }
    if (isBlock) endRun(place);
    if (isModal(element)) modal = { from, to: found.length };
  }

  // A password may be echoed on the page while its own field is out of sight.
  for (const field of document.querySelectorAll('input[type=password]')) secrets.hides(field);
  const clip = viewport();
  if (document.body) visit(document.body, { block: document.body, blockClip: clip, clip, depth: 0 });
  found.forEach((sighting, i) => (sighting.inert ||= modal && (i < modal.from || i >= modal.to)));
  return found;
}
