/**
 * The standard accessible name embeds the values of fields, and follows references into any part of the page.
 * So the library that computes it never gets the page's own nodes. It gets these views of them, which lead to no
 * field and to nothing private, and have only the members that a name needs.
 */
import { holdsValue } from './roles.ts';
import { childrenOf, isElement, isFrame, isPrivate, PRIVATE, type Root } from './tree.ts';

const NEVER_DRAWN = /^(script|style|noscript|template|datalist)$/;
/** Markup by which an inline element says something other than its text. */
const SPEAKS_FOR_ITSELF = 'img, svg, svg *, br, input, [aria-label], [aria-labelledby], [aria-hidden], [hidden]';
/** The children that name their parent. */
const CAPTION = /^(legend|caption|title)$/;

export const isInline = (style: CSSStyleDeclaration): boolean => /^(inline|contents|ruby)/.test(style.display);

/** Whether CSS draws the text as dots, as it does in a password field. */
export function isMasked(style: CSSStyleDeclaration): boolean {
  return /^(disc|circle|square)/.test(style.getPropertyValue('-webkit-text-security'));
}

export function labelsOf(element: Element): HTMLLabelElement[] {
  return [...((element as HTMLInputElement).labels ?? [])];
}

/** One computation of a name. */
export interface Reading {
  /** `stated`: only what markup calls the element. `content`: only what is inside it, whatever its role. */
  part: 'stated' | 'content';
  /** Reads what is hidden from screen readers too, such as the word behind an icon font's glyph. */
  withIcons?: boolean;
  /** How many more nodes may be read. The library takes quadratic time. */
  nodesLeft: number;
}

function mayBeRead(element: Element): boolean {
  if (element.hasAttribute(PRIVATE) || NEVER_DRAWN.test(element.localName)) return false;
  return !holdsValue(element) && !isFrame(element) && !isMasked(getComputedStyle(element));
}

/** The library trims each element's text, which would join the words of `<b>Add </b>one`. So such markup is left out. */
function onlyStylesText(element: Element): boolean {
  const style = getComputedStyle(element);
  return isInline(style) && style.visibility === 'visible' && !element.matches(SPEAKS_FOR_ITSELF);
}

function textView({ nodeValue }: Node): object {
  return { nodeType: Node.TEXT_NODE, TEXT_NODE: Node.TEXT_NODE, textContent: nodeValue };
}

/** What the library may know of one element. */
export class ElementView {
  readonly nodeType = Node.ELEMENT_NODE;
  readonly ELEMENT_NODE = Node.ELEMENT_NODE;
  readonly localName: string;
  readonly ownerDocument: Document;
  readonly ownerSVGElement: boolean | undefined;
  readonly type: string | undefined;
  readonly #element: Element;
  readonly #reading: Reading;
  /** The library tells by identity what it has read already, so an element has one view. */
  readonly #views: Map<Element, ElementView>;
  /** Whether this is the element to name. */
  readonly #isRoot: boolean;

  constructor(element: Element, reading: Reading, views?: Map<Element, ElementView>) {
    this.#element = element;
    this.#reading = reading;
    this.#isRoot = !views;
    this.#views = views?.set(element, this) ?? new Map();
    // The library would ask a slot for its nodes, which `childNodes` has already.
    const isPlain = this.#givesOnly('content') || element.localName === 'slot';
    this.localName = isPlain ? 'div' : element.localName;
    this.ownerDocument = element.ownerDocument;
    this.ownerSVGElement = 'ownerSVGElement' in element || undefined;
    this.type = (element as HTMLInputElement).type;
  }

  get style(): CSSStyleDeclaration {
    return getComputedStyle(this.#element);
  }

  get childNodes(): object[] {
    if (!this.#givesOnly('stated')) return this.#contentOf(this.#element);
    const hasCaption = this.#element.matches('fieldset, table, svg');
    return hasCaption ? this.#referenced([...this.#element.children].filter((at) => CAPTION.test(at.localName))) : [];
  }

  get labels(): ElementView[] {
    return this.#givesOnly('stated') ? this.#referenced(labelsOf(this.#element)) : [];
  }

  /** Only that of an SVG's title is asked for. */
  get textContent(): string {
    return this.localName === 'title' ? this.#element.textContent : '';
  }

  getRootNode(): { getElementById(id: string): ElementView | null } {
    const root = this.#element.getRootNode() as Partial<Root>;
    return { getElementById: (id) => this.#referenced([root.getElementById?.(id) ?? []].flat())[0] ?? null };
  }

  getAttribute(name: string): string | null {
    // A heading takes its name from its content, and nothing else is special about it.
    if (name === 'role') return this.#isRoot ? 'heading' : this.#element.getAttribute(name);
    return this.#shows(name) ? this.#element.getAttribute(name) : null;
  }

  getAttributeNode(name: string): Attr | null {
    return this.#shows(name) ? this.#element.getAttributeNode(name) : null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttribute(name) !== null;
  }

  #givesOnly(part: Reading['part']): boolean {
    return this.#isRoot && this.#reading.part === part;
  }

  #shows(attribute: string): boolean {
    if (this.#givesOnly('content')) return false;
    switch (attribute) {
      case 'aria-label':
      case 'aria-labelledby':
      case 'alt':
      case 'href':
        return true;
      case 'aria-hidden':
        return !this.#isRoot && !this.#reading.withIcons;
      case 'value':
        return this.#element.matches('input:is([type=button i], [type=submit i], [type=reset i])');
      default:
        return false;
    }
  }

  #viewOf(element: Element): ElementView {
    return this.#views.get(element) ?? new ElementView(element, this.#reading, this.#views);
  }

  /** A reference can lead to the middle of a private part, or of an editor. */
  #referenced(elements: Element[]): ElementView[] {
    return elements
      .filter((element) => mayBeRead(element) && !isPrivate(element) && !isInsideValue(element))
      .map((element) => this.#viewOf(element));
  }

  #contentOf(parent: Element, found: object[] = []): object[] {
    for (const node of childrenOf(parent)) {
      if (this.#reading.nodesLeft-- <= 0) break;
      if (node.nodeType === Node.TEXT_NODE) found.push(textView(node));
      if (!isElement(node) || !mayBeRead(node)) continue;
      if (onlyStylesText(node)) this.#contentOf(node, found);
      else found.push(this.#viewOf(node));
    }
    return found;
  }
}

/** Whether an element is a piece of what was typed into an editor. */
export function isInsideValue(element: Element): boolean {
  return !!element.parentElement?.closest(
    '[contenteditable]:not([contenteditable=false i]), [role=textbox], [role=searchbox]',
  );
}
