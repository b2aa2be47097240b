import { isPrivate, windowOf } from '../../../instrumentation/controls/tree.ts';

const ANCHORS = ['id', 'data-mcp-interactive-element', 'data-testid'];
const PLAIN_NAME = /^[a-z_][\w-]*$/i;

type MayShow = (name: string) => boolean;

/** A selector that fits this element alone, by a name that the app gave it. */
function anchorOf(element: Element, mayShow: MayShow): string | undefined {
  if (isPrivate(element)) return undefined;
  for (const attribute of ANCHORS) {
    const name = element.getAttribute(attribute) ?? '';
    if (!PLAIN_NAME.test(name) || !mayShow(name)) continue;
    const selector = attribute === 'id' ? `#${name}` : `[${attribute}="${name}"]`;
    if ((element.getRootNode() as Document).querySelectorAll(selector).length === 1) return selector;
  }
  return undefined;
}

function stepOf(element: Element): string {
  const twins = [...(element.parentNode?.children ?? [])].filter(({ localName }) => localName === element.localName);
  return CSS.escape(element.localName) + (twins.length > 1 ? `:nth-of-type(${twins.indexOf(element) + 1})` : '');
}

/** From the nearest anchor, with `>>>` at each shadow root and frame on the way. */
export function selectorOf(element: Element, mayShow: MayShow): string {
  const steps: string[] = [];
  for (let at: Element | null = element; at; at = at.parentElement) {
    const anchor = anchorOf(at, mayShow);
    steps.unshift(anchor ?? stepOf(at));
    if (anchor || at.localName === 'body') break;
  }
  const host = (element.getRootNode() as ShadowRoot).host ?? windowOf(element).frameElement;
  return (host ? `${selectorOf(host, mayShow)} >>> ` : '') + steps.join(' > ');
}
