import type { Recording } from '../../../../core/recording/recording.ts';

/** The part of a recording that is in view, in milliseconds from its start. */
export interface Span {
  from: number;
  to: number;
}

const SHORTEST_MS = 0.5;
/** Room beyond both ends, as a part of the whole, so that the first and last nodes stand clear of the edges. */
const MARGIN = 0.03;
const LABEL_ROOM = 0.14;

export function wholeSpan(duration: number): Span {
  const length = Math.max(duration, 10);
  return { from: -length * MARGIN, to: length * (1 + MARGIN) };
}

/** From the first node to the last, with room for its label. The idle time around them is there to pan into. */
export function busySpan({ nodes }: Recording, whole: Span): Span {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) return whole;
  const start = first.type === 'http-response' ? Math.max(0, first.t - first.duration) : first.t;
  const length = Math.max(last.t - start, 10);
  return { from: start - length * MARGIN, to: Math.min(whole.to, start + length * (1 + LABEL_ROOM)) };
}

/** Moves a span by a part of its own length. */
export function pan(span: Span, part: number, whole: Span): Span {
  const length = span.to - span.from;
  return within(span.from + part * length, length, whole);
}

/** Magnifies by `factor`, keeping the moment `around` where it is on the screen. */
export function zoom(span: Span, factor: number, around: number, whole: Span): Span {
  const old = span.to - span.from;
  const length = Math.min(whole.to - whole.from, Math.max(SHORTEST_MS, old / factor));
  return within(around - ((around - span.from) / old) * length, length, whole);
}

/** Moves a span, if it must, so that a moment is in view. */
export function reveal(span: Span, t: number, whole: Span): Span {
  const length = span.to - span.from;
  return t >= span.from && t <= span.to ? span : within(t - length / 2, length, whole);
}

function within(start: number, length: number, whole: Span): Span {
  const from = Math.max(whole.from, Math.min(whole.to - length, start));
  return { from, to: from + length };
}
