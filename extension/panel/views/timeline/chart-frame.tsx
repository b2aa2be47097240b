import type { ScaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import type { Lane } from '../../model/recordings/timeline.ts';

export const AXIS_HEIGHT = 20;
export const LANE_ROW = 26;
/** The width of an average character of a label. */
const CHARACTER_PX = 6.3;
const TICK_EVERY_PX = 90;

export interface Geometry {
  x: ScaleLinear<number, number>;
  /** The middle of a row. */
  y(row: number): number;
  /** Where the lane names end and time begins. */
  left: number;
  width: number;
  height: number;
}

interface LanesProps {
  lanes: Lane[];
  geometry: Geometry;
}

/** As much of a label as fits, or nothing where that would be too little to read. */
export function fitted(label: string, px: number): string {
  const room = Math.floor(px / CHARACTER_PX);
  return label.length <= room ? label : room < 7 ? '' : `${label.slice(0, room - 1)}…`;
}

function inView({ lanes, geometry: { y, height } }: LanesProps): { name: string; top: number; bottom: number }[] {
  return lanes
    .map(({ name, firstRow, rows }) => ({ name, top: y(firstRow - 0.5), bottom: y(firstRow + rows - 0.5) }))
    .filter(({ top, bottom }) => bottom > AXIS_HEIGHT && top < height);
}

function ticksOf({ x, left, width }: Geometry): number[] {
  return x.ticks(Math.max(2, (width - left) / TICK_EVERY_PX)).filter((t) => t >= 0 && x(t) < width - 40);
}

export function Lanes(props: LanesProps & { onClick(): void }): VNode {
  const { x, width, height } = props.geometry;
  const rules = inView(props).map(({ bottom }) => `M0 ${bottom - 0.5}H${width}`);
  const grid = ticksOf(props.geometry).map((t) => `M${Math.round(x(t)) + 0.5} 0V${height}`);
  return (
    <g onClick={props.onClick}>
      <rect class="ground" width={width} height={height} />
      <path class="grid" d={grid.join('')} />
      <path class="rule" d={rules.join('')} />
    </g>
  );
}

export function LaneNames(props: LanesProps): VNode {
  const { left, height } = props.geometry;
  return (
    <g>
      <rect class="margin" width={left} height={height} />
      {inView(props).map(({ name, top, bottom }) => (
        <g class="lane">
          <title>{name}</title>
          <text x={8} y={Math.min(Math.max(top, AXIS_HEIGHT), bottom - LANE_ROW) + LANE_ROW / 2}>
            {fitted(name, left - 20)}
          </text>
          <path class="rule" d={`M0 ${bottom - 0.5}H${left}`} />
        </g>
      ))}
      <path class="rule" d={`M${left - 0.5} 0V${height}`} />
    </g>
  );
}

export function Axis({ geometry }: { geometry: Geometry }): VNode {
  const { x, width } = geometry;
  const ticks = ticksOf(geometry);
  const inSeconds = (ticks.at(-1) ?? 0) >= 2000;
  const label = (t: number): string => (inSeconds ? `${+(t / 1000).toFixed(6)} s` : `${+t.toFixed(3)} ms`);
  return (
    <g class="axis">
      <rect class="margin" width={width} height={AXIS_HEIGHT} />
      <path class="rule" d={`M0 ${AXIS_HEIGHT - 0.5}H${width}`} />
      {ticks.map((t) => (
        <text x={x(t) + 3} y={AXIS_HEIGHT / 2}>
          {label(t)}
        </text>
      ))}
    </g>
  );
}

export function Legend(): VNode {
  const lines = { blue: 'starts a request', orange: 'changes state', green: 'response changes state' };
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(lines).map(([tone, meaning]) => (
        <li class={`ink-${tone}`}>{meaning}</li>
      ))}
    </ul>
  );
}
