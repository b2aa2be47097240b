import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** The indexes of the rows that are in or near the view of a scrolling element. */
export function useVisibleRows(scroller: RefObject<HTMLElement | null>, count: number, rowHeight: number): number[] {
  const [, setTurn] = useState(0);
  const [virtualizer] = useState(
    () =>
      new Virtualizer<HTMLElement, HTMLElement>({
        count: 0,
        overscan: 6,
        getScrollElement: () => scroller.current,
        estimateSize: () => rowHeight,
        scrollToFn: elementScroll,
        observeElementRect,
        observeElementOffset,
        onChange: () => setTurn((turn) => turn + 1),
      }),
  );
  // The virtualizer measures every row anew when their number changes, so it is told of room that only doubles.
  const room = 2 ** Math.ceil(Math.log2(count + 1));
  if (room > virtualizer.options.count) virtualizer.setOptions({ ...virtualizer.options, count: room });
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());
  return virtualizer.getVirtualIndexes().filter((index) => index < count);
}
