import { isFrame, windowOf } from '../../controls/tree.ts';

/** A part of a document's viewport, in its own CSS pixels. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function viewport(): Box {
  return { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
}

export function intersection(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export const isEmpty = ({ left, top, right, bottom }: Box): boolean => right <= left || bottom <= top;

export function overlaps(element: Element, clip: Box): boolean {
  return !isEmpty(clip) && !isEmpty(intersection(element.getBoundingClientRect(), clip));
}

/** Where a frame's own viewport begins, in the document that holds the frame. */
export function frameOrigin(frame: Element): { x: number; y: number } {
  const { left, top } = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = windowOf(frame).getComputedStyle(frame);
  return { x: left + frame.clientLeft + parseFloat(paddingLeft), y: top + frame.clientTop + parseFloat(paddingTop) };
}

/** What can be seen of an element's content, given what can be seen around the element. */
export function clipInside(element: Element, style: CSSStyleDeclaration, around: Box): Box {
  // The body's overflow is handed to the viewport, and an inline box has none.
  const clips =
    style.overflow !== 'visible' && element.localName !== 'body' && !/^(inline|contents)$/.test(style.display);
  if (!clips && !isFrame(element)) return around;
  const box = intersection(element.getBoundingClientRect(), around);
  if (!isFrame(element)) return box;
  const { x, y } = frameOrigin(element);
  return { left: box.left - x, top: box.top - y, right: box.right - x, bottom: box.bottom - y };
}

export function scrolls(element: Element, style: CSSStyleDeclaration): boolean {
  return (
    (/auto|scroll/.test(style.overflowY) && element.scrollHeight > element.clientHeight + 1) ||
    (/auto|scroll/.test(style.overflowX) && element.scrollWidth > element.clientWidth + 1)
  );
}
