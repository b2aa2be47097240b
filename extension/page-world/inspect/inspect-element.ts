import { nameOf } from '../../../instrumentation/controls/names.ts';
import { isElement, isPrivate, lineage, windowOf } from '../../../instrumentation/controls/tree.ts';
import { RECORDER } from '../../../instrumentation/recorder/current.ts';
import type { Recorder } from '../../../instrumentation/recorder/recorder.ts';
import type { ElementFacts } from '../../element-facts.ts';
import { makerOf } from './maker.ts';
import { selectorOf } from './selector.ts';

const LONGEST_TEXT = 300;

function elementAt(node: Node | null): Element | undefined {
  if (!node) return undefined;
  return isElement(node) ? node : (node.parentElement ?? (node as ShadowRoot).host);
}

/** That of the element's own frame, or of the nearest one around it. */
function recorderOver(element: Element): Recorder | undefined {
  const recorders = lineage(element).map(
    (at) => Reflect.get(windowOf(at), Symbol.for(RECORDER)) as Recorder | undefined,
  );
  return recorders.find(Boolean);
}

/** Nothing for what is no element of the page. */
export function inspectElement(node: Node | null): ElementFacts | undefined {
  const element = elementAt(node);
  if (!element?.isConnected) return undefined;
  const sanitizer = recorderOver(element)?.sanitizer;
  // With no recorder in the page there is no sanitizer, and so no text at all.
  const clean = (raw: string): string => sanitizer?.text(raw, LONGEST_TEXT) ?? '';
  const { x, y, width, height } = element.getBoundingClientRect();
  return {
    tag: element.localName,
    selector: selectorOf(element, (name) => clean(name) === name),
    text: isPrivate(element) ? '' : clean(nameOf(element)),
    isPrivate: isPrivate(element),
    box: [x, y, width, height],
    ...makerOf(element),
  };
}
