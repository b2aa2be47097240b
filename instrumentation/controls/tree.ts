/**
 * The page as a person sees it: one tree through open shadow roots, slots and same-origin frames.
 * Elements of a frame belong to another realm, so nothing here or in its callers uses `instanceof`.
 */

export const PRIVATE = 'data-stellar-private';

export function isElement(node: Node): node is HTMLElement {
  return node.nodeType === Node.ELEMENT_NODE;
}

export function isTag<K extends keyof HTMLElementTagNameMap>(
  element: Element,
  tag: K,
): element is HTMLElementTagNameMap[K] {
  return element.localName === tag;
}

export function isFrame(element: Element): element is HTMLIFrameElement {
  return element.localName === 'iframe' || element.localName === 'frame';
}

export function windowOf(element: Element): Window & typeof globalThis {
  return element.ownerDocument.defaultView ?? window;
}

/** The nodes that are drawn directly inside an element. A frame of another origin has none. */
export function childrenOf(element: Element): Iterable<Node> {
  if (isFrame(element)) return element.contentDocument?.body ? [element.contentDocument.body] : [];
  if (isTag(element, 'details') && !element.open) return element.querySelectorAll(':scope > summary');
  const slotted = isTag(element, 'slot') ? element.assignedNodes() : [];
  return slotted.length ? slotted : (element.shadowRoot ?? element).childNodes;
}

export function parentOf(element: Element): Element | null {
  const parent = element.assignedSlot ?? element.parentNode;
  if (!parent || isElement(parent)) return parent;
  return parent === element.ownerDocument ? windowOf(element).frameElement : ((parent as ShadowRoot).host ?? null);
}

/** The element itself, then its ancestors. */
export function lineage(element: Element): Element[] {
  const line: Element[] = [];
  for (let at: Element | null = element; at; at = parentOf(at)) line.push(at);
  return line;
}

export function isPrivate(element: Element): boolean {
  return lineage(element).some((at) => at.hasAttribute(PRIVATE));
}

/** Whether an element is still part of the page. One in a frame that has navigated stays "connected". */
export function isAttached(element: Element): boolean {
  return element.isConnected && !!element.ownerDocument.defaultView;
}

export type Root = Document | ShadowRoot;

export function innerRoot(element: Element): Root | null {
  return isFrame(element) ? element.contentDocument : element.shadowRoot;
}

/** Every element under a root, with those of its shadow roots and same-origin frames. */
export function allElements(root: Root = document, found: Element[] = []): Element[] {
  for (const element of root.querySelectorAll('*')) {
    found.push(element);
    const inner = innerRoot(element);
    if (inner) allElements(inner, found);
  }
  return found;
}

/** Where keys go. */
export function focused(root: Root = document): HTMLElement | null {
  const active = root.activeElement as HTMLElement | null;
  const inner = active && innerRoot(active);
  return (inner && focused(inner)) ?? active;
}

/** The elements that an event passes through, innermost first, across open shadow roots. */
export function elementsOf(event: Event): Element[] {
  return (event.composedPath() as Node[]).filter(isElement);
}

export const isCustom = (element: Element): boolean => element.localName.includes('-');
