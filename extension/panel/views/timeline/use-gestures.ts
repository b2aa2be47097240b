import type { HTMLAttributes } from 'preact';
import { useRef } from 'preact/hooks';

/** A press that moves less than this is a click. */
const DRAG_FROM_PX = 4;
/** How far the wheel turns to double the magnification. A pinch arrives as a wheel with Ctrl, in smaller steps. */
const DOUBLING = { wheel: 240, pinch: 80 };

interface Moves {
  /** Moves the view towards later times. */
  pan(px: number): void;
  zoom(factor: number, atPx: number): void;
}

/** Dragging pans, and the wheel zooms. Over the lane names, to the left of `left`, the wheel scrolls as usual. */
export function useGestures(left: number, moves: Moves): HTMLAttributes<HTMLDivElement> {
  const last = useRef<{ x: number; y: number } | undefined>(undefined);
  return {
    onWheel(event) {
      const { deltaX, deltaY, shiftKey, ctrlKey, clientX, currentTarget } = event;
      const px = clientX - currentTarget.getBoundingClientRect().left;
      if (px < left) return;
      event.preventDefault();
      if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) moves.pan(deltaX || deltaY);
      else moves.zoom(2 ** (-deltaY / DOUBLING[ctrlKey ? 'pinch' : 'wheel']), px);
    },
    onPointerDown({ clientX: x, clientY: y, button, target }) {
      // A press on the scrollbar is not one on the drawing.
      last.current = button === 0 && target instanceof SVGElement ? { x, y } : undefined;
    },
    onPointerMove({ clientX: x, clientY: y, buttons, pointerId, currentTarget }) {
      const from = last.current;
      if (!from || !buttons) return;
      if (!currentTarget.hasPointerCapture(pointerId) && Math.hypot(x - from.x, y - from.y) < DRAG_FROM_PX) return;
      currentTarget.setPointerCapture(pointerId);
      moves.pan(from.x - x);
      currentTarget.scrollTop += from.y - y;
      last.current = { x, y };
    },
    onPointerUp: () => (last.current = undefined),
  };
}
