import type { Signal } from '@preact/signals';
import type { ComponentChild, TargetedPointerEvent, VNode } from 'preact';
import './split.css';

const LEAST = 10;
const MOST = 90;
const KEY_STEP = 2;

interface SplitProps {
  /** What the first pane holds. */
  label: string;
  stacked?: boolean;
  /** The first pane's part of the whole, in percent. */
  share: Signal<number>;
  /** A pane that is absent leaves all the room to the other, which keeps its state. */
  children: [ComponentChild, ComponentChild];
}

export function Split({ label, stacked, share, children: [first, second] }: SplitProps): VNode {
  const bounded = (percent: number): number => Math.min(MOST, Math.max(LEAST, percent));

  function drag({ currentTarget, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = (currentTarget.parentElement as HTMLElement).getBoundingClientRect();
    share.value = bounded(100 * (stacked ? (clientY - box.top) / box.height : (clientX - box.left) / box.width));
  }

  function step(event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (direction) share.value = bounded(share.value + direction * KEY_STEP);
  }

  return (
    <div class={stacked ? 'split stacked' : 'split'}>
      {first && (
        <div class="pane" style={{ flex: second ? `0 0 ${bounded(share.value)}%` : '1' }}>
          {first}
        </div>
      )}
      {first && second && (
        <div
          role="separator"
          tabIndex={0}
          aria-label={`Resize ${label}`}
          aria-orientation={stacked ? 'horizontal' : 'vertical'}
          aria-valuenow={Math.round(share.value)}
          aria-valuemin={LEAST}
          aria-valuemax={MOST}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={step}
        />
      )}
      {second && <div class="pane">{second}</div>}
    </div>
  );
}
