import type { AriaAttributes, ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from './use-size.ts';
import { useVisibleRows } from './use-visible-rows.ts';
import './virtual-list.css';

const ROW_HEIGHT = 21;

export interface Row extends AriaAttributes {
  class?: string;
  title?: string;
  children: ComponentChildren;
}

interface VirtualListProps {
  label: string;
  role?: 'listbox' | 'tree';
  count: number;
  /** The selected row, or -1. */
  selected: number;
  /** What the selected row stands for. The list scrolls to it when this changes, and not when it merely moves. */
  selection?: unknown;
  /** Keeps the last row in view as rows are added, for as long as the person stays at the end. */
  follow?: boolean;
  /** Rows are added at the top. Once the person has scrolled, those in view stay where they are. */
  growsAtStart?: boolean;
  row(index: number): Row;
  onSelect(index: number, event: MouseEvent | KeyboardEvent): void;
  /** Gets the keys that do not move the selection. */
  onKey?(event: KeyboardEvent): void;
}

/** A list or tree of any length that draws only the rows in view, and works by keyboard. */
export function VirtualList(props: VirtualListProps): VNode {
  const { label, role = 'listbox', count, selected, selection = selected, follow, row, onSelect, onKey } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const atEnd = useRef(true);
  const lastTop = useRef(0);
  const drawn = useRef(count);
  const { height } = useSize(scroller);
  const visible = useVisibleRows(scroller, count, ROW_HEIGHT);

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    if (props.growsAtStart && element.scrollTop) element.scrollTop += (count - drawn.current) * ROW_HEIGHT;
    drawn.current = count;
    if (follow && atEnd.current) element.scrollTop = count * ROW_HEIGHT;
  });

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const top = selected * ROW_HEIGHT;
    if (selected >= 0)
      element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    else if (follow) element.scrollTop = count * ROW_HEIGHT;
  }, [selection, height]);

  function onScroll(): void {
    const { scrollTop, clientHeight, scrollHeight } = scroller.current as HTMLElement;
    // Only a move upwards leaves the end. Behind another DevTools tab the list has no size, and falls behind by itself.
    if (!clientHeight) return;
    atEnd.current = scrollTop + clientHeight > scrollHeight - 2 || (atEnd.current && scrollTop >= lastTop.current);
    lastTop.current = scrollTop;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const page = Math.max(1, Math.floor((event.currentTarget as HTMLElement).clientHeight / ROW_HEIGHT) - 1);
    const from = selected < 0 && follow ? count : selected;
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const step = steps[event.key as keyof typeof steps] as number | undefined;
    if (step === undefined || !count) return onKey?.(event);
    event.preventDefault();
    onSelect(Math.min(count - 1, Math.max(0, from + step)), event);
  }

  return (
    <div
      ref={scroller}
      class="virtual-list"
      role={role}
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={visible.includes(selected) ? `${id}-${selected}` : undefined}
      onKeyDown={onKeyDown}
      onScrollCapture={onScroll}
    >
      <div role="presentation" style={{ height: `${count * ROW_HEIGHT}px` }}>
        {visible.map((index) => {
          const { class: kind = '', ...rest } = row(index);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              class={`row ${kind}`}
              role={role === 'tree' ? 'treeitem' : 'option'}
              aria-selected={index === selected}
              aria-posinset={index + 1}
              aria-setsize={count}
              style={{ top: `${index * ROW_HEIGHT}px` }}
              onClick={(event) => onSelect(index, event)}
              {...rest}
            />
          );
        })}
      </div>
    </div>
  );
}
