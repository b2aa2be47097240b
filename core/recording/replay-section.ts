import { eventsBetween } from '../queries/replays.ts';
import type { Span } from './spans.ts';
import { REPLAY_VERSION, type ReplaySection, type Tape } from './tape.ts';

const BEGINS_LATE = 'An earlier load left before it could be held. The replay begins after it.';
const CUT_SHORT = 'A later load was of another origin, or left before it could be held. The replay ends before it.';

function tapeIn({ log, after, upTo }: Span): Tape | undefined {
  return eventsBetween(log, after, upTo).findLast((event) => event.type === 'tape')?.tape as Tape | undefined;
}

/** The tapes of the top frame's loads, as far as they follow one another on one origin. */
export function replaySectionOf(spans: readonly Span[]): ReplaySection | undefined {
  // A load with a gap in its log has several spans, and its tape in the last.
  const byLoad = new Map<string, Tape | undefined>();
  for (const span of spans.filter(({ frame }) => !frame))
    byLoad.set(span.log.load.id, tapeIn(span) ?? byLoad.get(span.log.load.id));
  const tapes = [...byLoad.values()];
  const first = tapes.find(Boolean);
  if (!first) return undefined;
  const rest = tapes.slice(tapes.indexOf(first));
  const end = rest.findIndex((tape) => tape?.origin !== first.origin);
  const lacks = [...(tapes[0] ? [] : [BEGINS_LATE]), ...(end < 0 ? [] : [CUT_SHORT])];
  const noted = { ...first, gaps: [first.gaps, lacks].flat() };
  return { version: REPLAY_VERSION, loads: [noted, ...(rest.slice(1, end < 0 ? undefined : end) as Tape[])] };
}
