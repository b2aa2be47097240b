import { scaleLinear } from 'd3-scale';
import type { TargetedMouseEvent, VNode } from 'preact';
import { clockText } from '../../model/basics/time-text.ts';
import type { Point } from '../../model/pins/series.ts';

const WIDTH = 120;
const HEIGHT = 24;
const MARGIN = 4;

interface SparklineProps {
  label: string;
  /** At least two, oldest first. */
  points: readonly Point[];
  /** Epoch milliseconds at which a point's `t` is 0. */
  startedAt: number;
  /** The `seq` of the selected entry. */
  selected?: number;
  onSelect(point: Point): void;
}

/** A number over time. A click selects the nearest point's change, and the arrow keys step through them. */
export function Sparkline({ label, points, startedAt, selected, onSelect }: SparklineProps): VNode {
  const values = points.map(({ value }) => value);
  const times = points.map(({ t }) => t);
  const x = scaleLinear([Math.min(...times), Math.max(...times)], [MARGIN, WIDTH - MARGIN]);
  const y = scaleLinear([Math.min(...values), Math.max(...values)], [HEIGHT - MARGIN, MARGIN]);
  // A value holds until the next change, so the line goes in steps.
  const line = points.map(({ t, value }, i) => (i ? `H${x(t)}V${y(value)}` : `M${x(t)} ${y(value)}`)).join('');
  const place = points.findIndex(({ seq }) => seq === selected);
  const current = place < 0 ? points.length - 1 : place;
  const describe = ({ t, value }: Point): string => `${value} at ${clockText(startedAt + t)}`;

  function selectNearest({ clientX, clientY, currentTarget }: TargetedMouseEvent<SVGSVGElement>): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const distance = ({ t, value }: Point): number => Math.hypot(left + x(t) - clientX, top + y(value) - clientY);
    onSelect(points.reduce((nearest, point) => (distance(point) < distance(nearest) ? point : nearest)));
  }

  function step(event: KeyboardEvent): void {
    const steps = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: points.length - 1, Enter: current };
    const point = points[steps[event.key as keyof typeof steps]];
    if (!point) return;
    event.preventDefault();
    onSelect(point);
  }

  return (
    <svg
      class="sparkline"
      width={WIDTH}
      height={HEIGHT}
      role="slider"
      tabindex={0}
      aria-label={label}
      aria-valuemin={1}
      aria-valuemax={points.length}
      aria-valuenow={current + 1}
      aria-valuetext={describe(points[current] as Point)}
      onClick={selectNearest}
      onKeyDown={step}
    >
      <path d={line} />
      {points.map((point, i) => (
        <circle class={i === place ? 'selected' : ''} cx={x(point.t)} cy={y(point.value)} r={i === place ? 3.5 : 2.2}>
          <title>{describe(point)}</title>
        </circle>
      ))}
    </svg>
  );
}
