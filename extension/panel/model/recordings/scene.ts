import type { RecordingEdge } from '../../../../core/recording/recording.ts';
import { firstWhere } from '../basics/first-where.ts';
import type { Tone } from '../basics/outcome.ts';
import { nodeOf, type Shape, type Timeline } from './timeline.ts';
import type { Span } from './timeline-view.ts';

/** About the most marks that are drawn at once. Beyond it, near neighbours merge. */
const MOST_MARKS = 240;
const MOST_LINES = 250;
const NEAREST_PX = 5;
/** A mark's label may reach into view from this far to the left. */
const MARGIN_PX = 40;

const LINE_TONES: Record<RecordingEdge['label'], Tone> = {
  initiated: 'blue',
  caused: 'orange',
  produced: 'green',
  dispatched: 'quiet',
  resolved: 'quiet',
};

/** What stands at one place on the screen: one shape, or several that are too close to tell apart. */
export interface Mark {
  /** The one that is drawn: whichever matters most. */
  shape: Shape;
  members: Shape[];
  /** When the next mark of its row begins. */
  next: number;
}

export interface Line {
  from: { t: number; row: number };
  to: { t: number; row: number };
  tone: Tone;
  inChain: boolean;
}

export interface Viewport {
  span: Span;
  width: number;
  firstRow: number;
  rowCount: number;
}

export interface Focus {
  selected?: string;
  chain?: Set<string>;
}

/** What is in view, thinned to what a screen can show, so that drawing costs the same however long the recording. */
export function sceneOf(timeline: Timeline, viewport: Viewport, focus: Focus): { marks: Mark[]; lines: Line[] } {
  const { span, width, firstRow, rowCount } = viewport;
  const msPerPx = (span.to - span.from) / width;
  const [from, to] = [span.from - MARGIN_PX * msPerPx, span.to + MARGIN_PX * msPerPx];
  const rows = timeline.rows.slice(firstRow, firstRow + rowCount).map((row) => {
    const first = firstWhere(row, (shape) => shape.to >= from);
    return row.slice(
      first,
      firstWhere(row, (shape) => shape.from > to),
    );
  });
  const crowded = rows.reduce((sum, row) => sum + row.length, 0) > MOST_MARKS;
  const nearestPx = crowded ? Math.max(NEAREST_PX, (width * rows.length) / MOST_MARKS) : NEAREST_PX;
  const weight = (shape: Shape): number => weightOf(shape, timeline, focus);
  const marks = rows.flatMap((row) => merge(row, nearestPx * msPerPx, weight));
  return { marks, lines: linesOf(timeline, marks, focus, crowded) };
}

export function hasFinding({ findings }: Timeline, { node, response }: Shape): boolean {
  return findings.has(node.id) || findings.has(response?.id as string);
}

/** Of several shapes in one place the heaviest is drawn. Each reason outweighs all those after it. */
function weightOf(shape: Shape, timeline: Timeline, { selected, chain }: Focus): number {
  const reasons = [
    shape === timeline.shapes.get(selected as string),
    chain?.has(shape.node.id),
    hasFinding(timeline, shape),
    shape.tone === 'red' || shape.tone === 'yellow',
  ];
  return reasons.reduce((weight, holds) => 2 * weight + (holds ? 1 : 0), 0);
}

/** Cells are fixed in time, so marks keep their members while the view pans. */
function merge(row: Shape[], cellMs: number, weight: (shape: Shape) => number): Mark[] {
  const marks: Mark[] = [];
  const cellOf = (shape: Shape): number => Math.floor(shape.from / cellMs);
  for (const shape of row) {
    const mark = marks.at(-1);
    const isShort = shape.to - shape.from < cellMs;
    if (mark && isShort && cellOf(shape) === cellOf(mark.shape)) {
      mark.members.push(shape);
      const own = weight(shape);
      if (own && own > weight(mark.shape)) mark.shape = shape;
    } else {
      if (mark) mark.next = shape.from;
      marks.push({ shape, members: [shape], next: Infinity });
    }
  }
  return marks;
}

/** In a crowd, lines would only hide the marks, so just those of the selected chain are drawn. */
function linesOf(timeline: Timeline, marks: Mark[], { chain }: Focus, crowded: boolean): Line[] {
  const edges = new Set<RecordingEdge>();
  for (const { node, response } of marks.flatMap(({ shape, members }) => (crowded ? shape : members))) {
    for (const id of response ? [node.id, response.id] : [node.id]) {
      if (crowded && !chain?.has(id)) continue;
      const own = [timeline.incoming.get(id), ...(timeline.outgoing.get(id)?.slice(0, MOST_LINES) ?? [])];
      for (const edge of own) if (edge && edge.label !== 'resolved') edges.add(edge);
    }
  }
  const lines = [...edges].flatMap((edge) => {
    const [from, to] = [edge.from, edge.to].map((id) => {
      const [node, shape] = [nodeOf(timeline, id), timeline.shapes.get(id)];
      return node && shape && { t: node.t, row: shape.row };
    });
    const inChain = !!chain?.has(edge.from) && chain.has(edge.to);
    return from && to ? { from, to, tone: LINE_TONES[edge.label], inChain } : [];
  });
  return lines.sort((a, b) => Number(b.inChain) - Number(a.inChain)).slice(0, MOST_LINES);
}
