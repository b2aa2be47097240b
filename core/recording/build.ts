import { findingsIn } from '../findings/find.ts';
import { eventsBetween } from '../queries/replays.ts';
import { modeOf } from '../queries/snapshots.ts';
import { asJson } from '../values/json.ts';
import { setOwn } from '../values/encoded.ts';
import { FORMAT_DESCRIPTION } from './format.ts';
import { nodeMaker } from './nodes.ts';
import { FORMAT_VERSION, type Recording, type RecordingEdge, type RecordingNode } from './recording.ts';
import { replaySectionOf } from './replay-section.ts';
import type { Span } from './spans.ts';

/**
 * Makes a recording from its spans, of which there must be at least one. They may come from several
 * loads and frames; those of one load must be in order. It takes its name from the first.
 *
 * @example buildRecording(spansOf(log).slice(-1))
 */
export function buildRecording(spans: readonly Span[]): Recording {
  const origin = Math.min(...spans.map(({ log, start }) => log.load.startedAt + start));
  const loads = [...new Set(spans.map(({ log }) => log.load.id))];
  const nodes = new Map<string, RecordingNode>();
  const recording: Recording = {
    formatVersion: FORMAT_VERSION,
    name: (spans[0] as Span).name,
    recordedAt: new Date(origin).toISOString(),
    duration: 0,
    description: FORMAT_DESCRIPTION,
    storeContext: {},
    nodes: [],
    edges: [],
    findings: [],
  };

  spans.forEach(({ log, after, upTo, end, frame }, i) => {
    const load = loads.indexOf(log.load.id) + 1;
    const idOf = (seq?: number): string => `n${load > 1 ? `${load}-` : ''}${seq}`;
    const timeOf = (t: number): number => Math.max(0, Math.round(log.load.startedAt + t - origin));
    const detailsOf = nodeMaker(log, Math.max(after, log.dropped));
    recording.duration = Math.max(recording.duration, timeOf(end));
    if (recording.mode !== 'unsanitized') Object.assign(recording, modeOf(log));
    if (log.dropped > after)
      recording.incomplete = [...new Set([...(recording.incomplete ?? []), i ? 'gap' : 'start'] as const)];

    for (const event of eventsBetween(log, after, upTo)) {
      const details = detailsOf(event);
      if (!details) continue;
      const { seq, via, inferred } = (event.type === 'response' ? { seq: event.request } : event.cause) ?? {};
      const from = nodes.get(idOf(seq));
      const node: RecordingNode = { id: idOf(event.seq), t: timeOf(event.t), ...details, frame };
      if (loads.length > 1) node.load = load;
      if (from) recording.edges.push({ from: from.id, to: node.id, label: labelOf(from, node), via, inferred });
      else node.via = via;
      if (node.type === 'state-snapshot')
        setOwn(
          recording.storeContext,
          node.store,
          log.instances.get(node.instanceId as string)?.store.description ?? '',
        );
      nodes.set(node.id, node);
    }
    for (const { events, ...finding } of findingsIn(log, after, upTo))
      recording.findings.push({ ...finding, nodes: events.map(idOf).filter((id) => nodes.has(id)) });
  });

  recording.nodes = [...nodes.values()].sort((a, b) => a.t - b.t);
  recording.replay = replaySectionOf(spans);
  return asJson(recording);
}

function labelOf(from: RecordingNode, { type }: RecordingNode): RecordingEdge['label'] {
  if (type === 'state-snapshot') return from.type === 'http-response' ? 'produced' : 'caused';
  return type === 'http-request' ? 'initiated' : type === 'http-response' ? 'resolved' : 'dispatched';
}
