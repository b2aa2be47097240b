import type { Viewer } from './viewer.ts';
import { parseRef } from './refs.ts';
import { allElements, innerRoot, isAttached, isPrivate, PRIVATE, type Root } from '../../controls/tree.ts';

const ID_ATTRIBUTES = ['data-mcp-interactive-element', 'data-mcp-display-item-id', 'data-mcp-region'];
const ATTRIBUTE_TEST = /\[\s*([\w-]+)\s*(?:([~|^$*]?=)\s*(?:"[^"\\\n]*"|'[^'\\\n]*'|[\w-]+)\s*(?:[is]\s*)?)?\]/gi;
/** Attributes that say what an element is, never what it holds. */
const STRUCTURAL = /^(type|role|name|id|class|for|formcontrolname|data-testid|data-mcp-interactive-element)$/;

/** What could spell an attribute test in a way that `ATTRIBUTE_TEST` misses. */
const DISGUISE = /["'[]|\/\*|\\[^:./@]/;
/** What makes an element match by its children or siblings, which may be private. */
const LOOKS_AT_OTHERS = /:has\(| of\b|[+~]/i;
/** A meta tag's content and a frame's srcdoc are never shown, and often hold tokens. */
const NEVER_SHOWN = /^(content|srcdoc|nonce)$/i;

function hasHiddenValue({ sanitizer, secrets }: Viewer, element: Element, attribute: string): boolean {
  const value = element.getAttribute(attribute);
  if (!value) return false;
  if (/^value$/i.test(attribute) && (element.matches('[type=hidden i]') || secrets.hides(element))) return true;
  if (NEVER_SHOWN.test(attribute) || sanitizer.isSecretKey(attribute)) return true;
  return sanitizer.text(value, value.length + 1) !== value;
}

/**
 * Whether a selector matches can tell what the outline hides: `[value^="a"]`, tried letter by letter,
 * reads a password. So a selector is refused when it could compare anything hidden, whatever it compares it to.
 */
function checkDiscreet(viewer: Viewer, selector: string, elements: Element[]): void {
  const compared = new Set<string>();
  const rest = selector.replace(ATTRIBUTE_TEST, (_, name: string, operator?: string) => {
    const isHarmless = !operator || (operator === '=' && STRUCTURAL.test(name.toLowerCase()));
    if (!isHarmless) compared.add(name);
    return '.attribute';
  });
  if (DISGUISE.test(rest))
    throw new Error('The selector has quotes, escapes or comments that Stellar does not accept. Use a ref.');
  if (LOOKS_AT_OTHERS.test(rest) && elements.some((element) => element.hasAttribute(PRIVATE)))
    throw new Error('On a page with private parts, a selector cannot use :has(), "of", + or ~. Use a ref.');
  for (const name of compared) {
    if (elements.some((element) => hasHiddenValue(viewer, element, name)))
      throw new Error(`A selector cannot compare "${name}" here, since the page has a hidden value in it. Use a ref.`);
  }
}

function query(selector: string, roots: Root[]): Element[] {
  try {
    return roots.flatMap((root) => [...root.querySelectorAll(selector)]);
  } catch {
    throw new Error('That is not a ref, a data-mcp id or a valid CSS selector. stellar_ui lists the refs.');
  }
}

/**
 * The elements that a ref, a `data-mcp-*` id or a CSS selector stands for, private ones left out.
 * A selector is tried in every shadow root and same-origin frame; `host >>> button` names a way in.
 */
export function lookUp(viewer: Viewer, target: string): Element[] {
  const ref = parseRef(target);
  const known = ref && viewer.refs.find(ref).element;
  if (known) return isAttached(known) && !isPrivate(known) ? [known] : [];

  const elements = allElements();
  const shown = (found: Element[]): Element[] => found.filter((element) => !isPrivate(element));
  for (const name of ID_ATTRIBUTES) {
    const found = shown(elements.filter((element) => element.getAttribute(name) === target));
    if (found.length) return found;
  }
  if (ref) return [];

  checkDiscreet(viewer, target, elements);
  const rootsIn = (hosts: Element[]): Root[] => hosts.flatMap((host) => innerRoot(host) ?? []);
  const [first = '', ...inner] = target.split('>>>');
  const outermost = query(first, [document, ...rootsIn(elements)]);
  return shown(inner.reduce((hosts, part) => query(part, rootsIn(hosts)), outermost));
}
