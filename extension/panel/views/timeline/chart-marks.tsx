import type { VNode } from 'preact';
import { outcomeOf, type Tone } from '../../model/basics/outcome.ts';
import { changeLabel, nodeText } from '../../model/recordings/node-text.ts';
import { type Focus, hasFinding, type Line, type Mark } from '../../model/recordings/scene.ts';
import type { Shape, Timeline } from '../../model/recordings/timeline.ts';
import { fitted, type Geometry } from './chart-frame.tsx';

/** Each kind of node has an outline of its own, so that colour is never all that tells them apart. */
const OUTLINES: Partial<Record<Tone, string>> = {
  orange: 'M0-6.5 6.5 0 0 6.5-6.5 0Z',
  blue: 'M-4.5-4.5h9v9h-9Z',
  red: 'M-4-6 0-2 4-6 6-4 2 0 6 4 4 6 0 2-4 6-6 4-2 0-6-4Z',
  store: 'M5 0A5 5 0 1 1-5 0 5 5 0 0 1 5 0Z',
};
const FLAG = 'M0-13 5.5-3.5h-11ZM0-10v3.2M0-5.8v1';
/** A click's change and its request come at the same moment, so their lines bow apart to stay visible. */
const BOWS: Partial<Record<Tone, number>> = { orange: -9, blue: 7 };
const BAR_HEIGHT = 16;
const SHORTEST_BAR = 4;
const GAP = 8;
/** Lines that leave the view are cut short, as dashing a line of a million pixels is slow. */
const OVERHANG = 2000;

interface MarksProps extends Focus {
  marks: Mark[];
  timeline: Timeline;
  geometry: Geometry;
  onSelect(id: string | undefined): void;
}

/** A label goes inside its bar or after it, whichever has more room. The status stays inside if it can. */
function placeLabel(
  { status, text, count }: Record<'status' | 'text' | 'count', string>,
  barPx: number,
  roomAfterPx: number,
): { within: string; after: string } {
  const inside = fitted(status + text, barPx - GAP);
  const fitsWhole = inside === status + text;
  if (fitsWhole || (inside && barPx > roomAfterPx)) return { within: inside, after: '' };
  const within = fitted(status.trim(), barPx - GAP / 2);
  const rest = within ? text : status + text;
  return { within, after: fitted(rest, roomAfterPx) || fitted(count.trim(), roomAfterPx) };
}

export function Marks({ marks, timeline, geometry, selected, chain, onSelect }: MarksProps): VNode {
  const { x, y, left, width } = geometry;
  const current = timeline.shapes.get(selected as string);

  function draw({ shape, members, next }: Mark): VNode {
    const { node, response, tone } = shape;
    const isBar = node.type === 'http-request' || node.type === 'http-response';
    const start = isBar ? Math.max(left - SHORTEST_BAR, x(shape.from)) : x(shape.from);
    const length = isBar ? Math.max(SHORTEST_BAR, Math.min(width + SHORTEST_BAR, x(shape.to)) - start) : 0;
    const room = x(Math.min(next, x.invert(width))) - start - length - 2 * GAP;
    const count = members.length > 1 ? `×${members.length} ` : '';
    const text = count + (node.type === 'state-snapshot' ? changeLabel(node) : nodeText(timeline, node));
    const status = isBar ? `${outcomeOf(response).text} ` : '';
    const { within, after } = placeLabel({ status, text, count }, length, room);
    const states = [
      shape === current && 'selected',
      (chain?.has(node.id) || chain?.has(response?.id as string)) && 'in-chain',
    ];
    // Another click on the same place goes on to the next node that stands there.
    const place = members.indexOf(current as Shape);
    const following = place < 0 ? shape : members[(place + 1) % members.length];
    return (
      <g
        key={node.id}
        class={['mark', `ink-${tone}`, ...states].filter(Boolean).join(' ')}
        data-type={node.type}
        transform={`translate(${start.toFixed(1)} ${y(shape.row)})`}
        onClick={() => onSelect(following?.node.id)}
      >
        <title>{count + nodeText(timeline, response ?? node)}</title>
        {isBar ? (
          <rect class="shape" y={-BAR_HEIGHT / 2} width={length} height={BAR_HEIGHT} rx={2} />
        ) : (
          <path class="shape" d={OUTLINES[tone]} />
        )}
        {within && <text x={GAP / 2}>{within}</text>}
        {after && (
          <text class="beside" x={length + (isBar ? GAP / 2 : GAP + 2)}>
            {after}
          </text>
        )}
        {hasFinding(timeline, shape) && <path class="flag" d={FLAG} transform={`translate(${isBar ? length : -6})`} />}
      </g>
    );
  }

  return <g>{marks.map(draw)}</g>;
}

/** One path for each colour, and another for its lines in the selected chain. */
export function Lines({ lines, geometry: { x, y, width, height } }: { lines: Line[]; geometry: Geometry }): VNode {
  const near = (value: number, most: number): number =>
    Math.round(Math.min(most + OVERHANG, Math.max(-OVERHANG, value)));
  const paths = new Map<string, string>();
  for (const { from, to, tone, inChain } of lines) {
    const [x1, y1, x2, y2] = [
      near(x(from.t), width),
      near(y(from.row), height),
      near(x(to.t), width),
      near(y(to.row), height),
    ];
    const middle = (y1 + y2) / 2;
    const bow = BOWS[tone] ?? 0;
    const kind = `line ink-${tone}${inChain ? ' in-chain' : ''}`;
    paths.set(kind, `${paths.get(kind) ?? ''}M${x1} ${y1}C${x1 + bow} ${middle} ${x2 + bow} ${middle} ${x2} ${y2}`);
  }
  return (
    <g>
      {[...paths].map(([kind, d]) => (
        <path key={kind} class={kind} d={d} />
      ))}
    </g>
  );
}
