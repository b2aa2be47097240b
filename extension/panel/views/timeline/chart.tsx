import { scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { nodeText } from '../../model/recordings/node-text.ts';
import { type Focus, sceneOf } from '../../model/recordings/scene.ts';
import { nodeOf, type Timeline } from '../../model/recordings/timeline.ts';
import { busySpan, pan, reveal, wholeSpan, zoom } from '../../model/recordings/timeline-view.ts';
import { Button, Toolbar } from '../../widgets/controls.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { Axis, AXIS_HEIGHT, type Geometry, LaneNames, Lanes, LANE_ROW, Legend } from './chart-frame.tsx';
import { Lines, Marks } from './chart-marks.tsx';
import { useGestures } from './use-gestures.ts';

const ZOOM_STEP = 1.6;
const PAN_STEP = 0.15;

interface ChartProps extends Focus {
  timeline: Timeline;
  onSelect(id: string | undefined): void;
}

export function Chart({ timeline, selected, chain, onSelect }: ChartProps): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(scroller);
  const whole = wholeSpan(timeline.duration);
  const busy = busySpan(timeline.recording, whole);
  const [span, setSpan] = useState(busy);
  const [scrolled, setScrolled] = useState(0);
  const left = Math.round(Math.min(140, width / 3.8));
  const x = scaleLinear([span.from, span.to], [left, width]);
  const geometry: Geometry = { x, y: (row) => AXIS_HEIGHT + (row + 0.5) * LANE_ROW - scrolled, left, width, height };
  const node = nodeOf(timeline, selected);

  const panBy = (part: number): void => setSpan((now) => pan(now, part, whole));
  const zoomBy = (factor: number, around?: number): void =>
    setSpan((now) => {
      const inView = node && node.t >= now.from && node.t <= now.to;
      return zoom(now, factor, around ?? (inView ? node.t : (now.from + now.to) / 2), whole);
    });
  const gestures = useGestures(left, {
    pan: (px) => panBy(px / (width - left)),
    zoom: (factor, px) => zoomBy(factor, x.invert(px)),
  });

  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    const top = (timeline.shapes.get(selected as string)?.row ?? 0) * LANE_ROW;
    if (!node) return;
    setSpan((now) => reveal(now, node.t, whole));
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + LANE_ROW + AXIS_HEIGHT - height));
  }, [node]);

  function step(by: number): void {
    const { nodes } = timeline.recording;
    const place = timeline.places.get(selected as string) ?? (by > 0 ? -1 : nodes.length);
    onSelect(nodes[place + by]?.id ?? selected);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    const direction = { ArrowLeft: -1, ArrowRight: 1, a: -1, d: 1 }[key];
    const magnify = { '+': 1, '=': 1, w: 1, '-': -1, s: -1 }[key];
    if (ctrlKey || metaKey) return;
    if (direction && (shiftKey || key.length === 1)) panBy(direction * PAN_STEP);
    else if (direction) step(direction);
    else if (magnify) zoomBy(ZOOM_STEP ** magnify);
    else if (key === '0') setSpan(busy);
    else if (key === 'Escape' && node) onSelect(undefined);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const rows = { firstRow: Math.floor(scrolled / LANE_ROW), rowCount: Math.ceil(height / LANE_ROW) };
  const scene = width ? sceneOf(timeline, { span, width: width - left, ...rows }, { selected, chain }) : undefined;
  return (
    <>
      <div
        ref={scroller}
        class="chart"
        role="application"
        aria-label="Timeline"
        aria-description="Left and right arrows select a node. W and S zoom, A and D pan."
        tabIndex={0}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
        onKeyDown={onKeyDown}
        {...gestures}
      >
        <div style={{ height: `${Math.max(height, AXIS_HEIGHT + timeline.rows.length * LANE_ROW)}px` }}>
          {scene && (
            <svg width={width} height={height} class={chain && 'focused'} aria-hidden="true">
              <Lanes lanes={timeline.lanes} geometry={geometry} onClick={() => onSelect(undefined)} />
              <Lines lines={scene.lines} geometry={geometry} />
              <Marks {...{ marks: scene.marks, timeline, geometry, selected, chain, onSelect }} />
              <LaneNames lanes={timeline.lanes} geometry={geometry} />
              <Axis geometry={geometry} />
            </svg>
          )}
        </div>
      </div>
      <p class="unseen" aria-live="polite">
        {node && `Selected node ${(timeline.places.get(node.id) ?? 0) + 1}: ${nodeText(timeline, node)}`}
      </p>
      <Toolbar>
        <Button
          label="Zoom in"
          icon="zoomIn"
          show="icon"
          hint="Zoom in (W, or the wheel)"
          onClick={() => zoomBy(ZOOM_STEP)}
        />
        <Button label="Zoom out" icon="zoomOut" show="icon" hint="Zoom out (S)" onClick={() => zoomBy(1 / ZOOM_STEP)} />
        <Button label="Fit" icon="fit" show="icon" hint="Fit the whole recording (0)" onClick={() => setSpan(busy)} />
        <span class="spacer" />
        <Legend />
      </Toolbar>
    </>
  );
}
