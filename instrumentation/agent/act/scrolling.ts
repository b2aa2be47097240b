import { allElements, isFrame, lineage, windowOf } from '../../controls/tree.ts';
import { scrolls } from '../outline/view.ts';
import { checkVisible, scrollToMiddle } from './reach.ts';
import type { Plan, Steps } from './steps.ts';

/** Leaves some of what was in view, as Page Down does. */
const PAGE = 0.85;

function isScroller(element: Element): boolean {
  if (element !== element.ownerDocument.scrollingElement) return scrolls(element, getComputedStyle(element));
  return element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
}

/** The page, or in an app whose page stands still, its biggest pane. */
function mainScroller(): Element {
  const page = document.scrollingElement ?? document.documentElement;
  const area = ({ clientWidth, clientHeight }: Element): number => clientWidth * clientHeight;
  return isScroller(page)
    ? page
    : (allElements()
        .filter(isScroller)
        .sort((a, b) => area(b) - area(a))[0] ?? page);
}

function distance({ clientHeight, clientWidth, scrollHeight }: Element, direction: string): ScrollToOptions {
  const moves: Record<string, ScrollToOptions> = {
    down: { top: clientHeight * PAGE },
    up: { top: -clientHeight * PAGE },
    right: { left: clientWidth * PAGE },
    left: { left: -clientWidth * PAGE },
    bottom: { top: scrollHeight },
    top: { top: -scrollHeight },
  };
  if (Object.hasOwn(moves, direction)) return moves[direction] as ScrollToOptions;
  if (/^-?\d+$/.test(direction)) return { top: Number(direction) };
  throw new Error(`"scroll" takes as its value ${Object.keys(moves).join(', ')} or a number of pixels.`);
}

export function planScroll(element: Element | undefined, direction: string): Plan {
  if (element) checkVisible(element);
  const start = (element && isFrame(element) && element.contentDocument?.scrollingElement) || element;
  const scrollers = start ? lineage(start).filter(isScroller) : [];
  if (!scrollers.length) scrollers.push(mainScroller());
  const scroller = scrollers[0] as Element;
  const move = element && !direction ? undefined : distance(scroller, direction.trim().toLowerCase() || 'down');
  const position = ({ scrollLeft, scrollTop }: Element): string => `${scrollLeft},${scrollTop}`;
  let moved: Element[] = [];

  function* steps(): Steps {
    const before = scrollers.map(position);
    if (move) scroller.scrollBy({ ...move, behavior: 'instant' });
    else scrollToMiddle(element as Element);
    moved = scrollers.filter((at, i) => position(at) !== before[i]);
    // The browser's own event comes a frame later, with no cause. This one ties the app's answer to the act.
    for (const at of moved) {
      const isPage = at === at.ownerDocument.scrollingElement;
      (isPage ? at.ownerDocument : at).dispatchEvent(new (windowOf(at).Event)('scroll', { bubbles: isPage }));
    }
    yield 'frame';
  }
  return {
    element,
    detail: direction,
    steps: steps(),
    shortfall: () => (move && !moved.length ? 'It scrolls no further that way.' : undefined),
  };
}
