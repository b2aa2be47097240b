import type { RecordingEvent } from '../log/events.ts';
import type { Log } from '../log/log.ts';

/** The part of one log that belongs to a recording. */
export interface Span {
  log: Log;
  name: string;
  /** It holds the events after this one… */
  after: number;
  /** …up to and including this one. */
  upTo: number;
  /** In the log's own time. */
  start: number;
  end: number;
  /** No stop is in this log: the recording still runs, or a reload or a gap came first. */
  running: boolean;
  /** It began before this log did. */
  continued: boolean;
  /** The frame's name, where it is not the top one. */
  frame?: string;
}

/** The recordings of which a log holds anything, oldest first. */
export function spansOf(log: Log): Span[] {
  const spans: Span[] = [];
  const { recording, events, dropped } = log;
  const marks = events.filter((event) => event.type === 'recording');
  if (recording && recording.seq <= dropped) marks.unshift(recording);
  let open: Span | undefined;
  const begin = ({ name, seq, t, action, resumed }: RecordingEvent): Span => {
    const whole = resumed || action === 'stop';
    const span = {
      log,
      name,
      after: whole ? 0 : seq,
      upTo: log.seq,
      start: resumed ? 0 : whole ? (events[0]?.t ?? t) : t,
      end: events.at(-1)?.t ?? t,
      running: true,
      continued: whole || seq <= dropped,
    };
    spans.push(span);
    return span;
  };
  for (const mark of marks) {
    if (mark.action === 'start') open = begin(mark);
    else Object.assign(open ?? begin(mark), { upTo: mark.seq, end: mark.t, running: false });
  }
  return spans;
}

/**
 * The recordings in one frame's logs, oldest first, each as the spans to build it from.
 *
 * @example buildRecording(recordingsIn(replica.logs).at(-1) ?? [])
 */
export function recordingsIn(logs: readonly Log[]): Span[][] {
  const recordings: Span[][] = [];
  for (const span of logs.flatMap(spansOf)) {
    const previous = recordings.at(-1)?.at(-1);
    if (span.continued && previous?.running && previous.name === span.name) recordings.at(-1)?.push(span);
    else recordings.push([span]);
  }
  return recordings;
}
