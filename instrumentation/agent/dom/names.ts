import { isField } from './roles.ts';
import { childrenOf, isElement, isFrame, isPrivate, isTag, PRIVATE, type Root } from './tree.ts';

/** Raw text. Whoever calls this passes it through the sanitizer. */

export const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const isInline = (style: CSSStyleDeclaration): boolean => /^(inline|contents|ruby)/.test(style.display);

/**
 * The visible text inside an element. It never holds a field's value or anything private,
 * which is why the standard accessible name, which embeds both, is not used.
 */
export function textOf(element: Element, withIcons = false): string {
  let text = '';
  const read = (parent: Element): void => {
    for (const node of childrenOf(parent)) {
      if (node.nodeType === Node.TEXT_NODE) text += node.nodeValue;
      if (!isElement(node) || node.hasAttribute(PRIVATE) || isField(node) || isFrame(node)) continue;
      if (/^(script|style|noscript)$/.test(node.localName) || (!withIcons && node.ariaHidden === 'true')) continue;
      const style = getComputedStyle(node);
      if (style.display === 'none' || style.visibility === 'hidden' || isMasked(style)) continue;
      const gap = isInline(style) && node.localName !== 'br' ? '' : ' ';
      const label = node.getAttribute('aria-label') ?? node.getAttribute('alt');
      text += label ? ` ${label} ` : gap;
      if (!label) read(node);
      text += gap;
    }
  };
  read(element);
  return collapse(text);
}

/** Whether CSS draws the text as dots, as it does in a password field. */
export function isMasked(style: CSSStyleDeclaration): boolean {
  return /^(disc|circle|square)/.test(style.getPropertyValue('-webkit-text-security'));
}

export function labelsOf(element: Element): HTMLLabelElement[] {
  return [...((element as HTMLInputElement).labels ?? [])];
}

function captionsOf(element: Element): Element[] {
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const named = ids.flatMap((id) => (element.getRootNode() as Root).getElementById(id) ?? []);
  if (named.length || element.getAttribute('aria-label')) return named;
  if (isTag(element, 'fieldset') || isTag(element, 'table'))
    return [...element.querySelectorAll(':scope > legend, :scope > caption')];
  return labelsOf(element);
}

/** The name that markup gives an element, apart from what is inside it. */
export function statedName(element: Element): string {
  const attribute = (name: string): string => collapse(element.getAttribute(name) ?? '');
  const captions = (): string =>
    collapse(
      captionsOf(element)
        .map((caption) => (isPrivate(caption) || isField(caption) ? '' : textOf(caption)))
        .join(' '),
    );
  const isButton = isTag(element, 'input') && /^(submit|reset|button)$/.test(element.type);
  return (
    attribute('data-mcp-element-label') ||
    attribute('data-stellar-label') ||
    captions() ||
    attribute('aria-label') ||
    attribute('alt') ||
    (isButton ? attribute('value') || element.type : '')
  );
}

/** What is left to call an element that has no label and no text. */
export function fallbackName(element: Element): string {
  const [hint] = ['placeholder', 'title', 'name'].flatMap((name) => element.getAttribute(name) || []);
  return collapse(hint ?? '');
}

/** The name by which a person would point an element out. */
export function nameOf(element: Element): string {
  const stated = statedName(element);
  if (stated || isField(element)) return stated || fallbackName(element);
  return textOf(element) || fallbackName(element) || textOf(element, true);
}
