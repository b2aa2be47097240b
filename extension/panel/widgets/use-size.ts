import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** The inner size of an element, kept up to date. It is 0 by 0 until the element is laid out. */
export function useSize(target: RefObject<Element | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = target.current as Element;
    const measure = (): void => {
      // A panel that is not in front has no size, and should come back as it was left.
      if (element.clientWidth) setSize({ width: element.clientWidth, height: element.clientHeight });
    };
    // Coming back to the front is no resize, but is the moment to catch up with what changed meanwhile.
    const observers = [new ResizeObserver(measure), new IntersectionObserver(measure)];
    for (const observer of observers) observer.observe(element);
    measure();
    return () => observers.forEach((observer) => observer.disconnect());
  }, [target]);
  return size;
}
