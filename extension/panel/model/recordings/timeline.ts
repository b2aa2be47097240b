import type {
  Finding,
  Recording,
  RecordingEdge,
  RecordingNode,
  ResponseNode,
} from '../../../../core/recording/recording.ts';
import { outcomeOf, type Tone } from '../basics/outcome.ts';

/** What is drawn for a node. A request and its response share one bar. */
export interface Shape {
  node: RecordingNode;
  response?: ResponseNode;
  from: number;
  to: number;
  tone: Tone;
  /** Counted across all lanes. */
  row: number;
}

export interface Lane {
  name: string;
  firstRow: number;
  rows: number;
}

/** A recording laid out, with the indexes that drawing and selecting need. */
export interface Timeline {
  recording: Recording;
  duration: number;
  lanes: Lane[];
  /** Within a row, shapes are in order of time and do not overlap. */
  rows: Shape[][];
  /** These are all by node id. */
  places: Map<string, number>;
  shapes: Map<string, Shape>;
  incoming: Map<string, RecordingEdge>;
  outgoing: Map<string, RecordingEdge[]>;
  findings: Map<string, Finding[]>;
}

export function layOutTimeline(recording: Recording): Timeline {
  const { nodes, edges } = recording;
  const timeline: Timeline = {
    recording,
    duration: Math.max(recording.duration, nodes.at(-1)?.t ?? 0),
    lanes: [],
    rows: [],
    places: new Map(nodes.map(({ id }, place) => [id, place])),
    shapes: new Map(),
    incoming: new Map(edges.map((edge) => [edge.to, edge])),
    outgoing: new Map(),
    findings: new Map(),
  };
  for (const edge of edges) append(timeline.outgoing, edge.from, edge);
  for (const finding of recording.findings) for (const id of finding.nodes) append(timeline.findings, id, finding);

  const [outside, dispatched, bars]: [Shape[], Shape[], Shape[]] = [[], [], []];
  const stores = new Map<string, Shape[]>();
  for (const node of nodes) {
    let shape: Shape = { node, from: node.t, to: node.t, tone: toneOf(node), row: 0 };
    if (node.type === 'state-snapshot') {
      append(stores, node.frame ? `${node.store} (${node.frame})` : node.store, shape);
    } else if (node.type === 'http-request') {
      bars.push(Object.assign(shape, { to: timeline.duration }));
    } else if (node.type === 'http-response') {
      const bar = timeline.shapes.get(timeline.incoming.get(node.id)?.from as string);
      if (bar?.node.type === 'http-request' && !bar.response) shape = bar;
      else bars.push(Object.assign(shape, { from: Math.max(0, node.t - node.duration) }));
      Object.assign(shape, { response: node, to: node.t, tone: toneOf(node) });
    } else {
      (shape.tone === 'blue' ? dispatched : outside).push(shape);
    }
    timeline.shapes.set(node.id, shape);
  }

  addLane(
    timeline,
    'Triggers',
    dispatched.length && outside.length ? [outside, dispatched] : [[...outside, ...dispatched]],
  );
  addLane(timeline, 'HTTP', stack(bars));
  for (const [name, dots] of stores) addLane(timeline, name, [dots]);
  return timeline;
}

export function nodeOf({ recording, places }: Timeline, id: string | undefined): RecordingNode | undefined {
  return recording.nodes[places.get(id as string) ?? -1];
}

/** The edges that lead to a node, nearest first. A file may hold a cycle, which ends the chain. */
export function causesOf({ incoming }: Timeline, id: string): RecordingEdge[] {
  const chain = new Set<RecordingEdge>();
  for (let edge = incoming.get(id); edge && !chain.has(edge); edge = incoming.get(edge.from)) chain.add(edge);
  return [...chain];
}

/** A node, all that led to it, and all that followed from it. */
export function chainThrough(timeline: Timeline, id: string): Set<string> {
  const chain = new Set([id]);
  for (const member of chain) for (const { to } of timeline.outgoing.get(member) ?? []) chain.add(to);
  for (const { from } of causesOf(timeline, id)) chain.add(from);
  return chain;
}

export function toneOf(node: RecordingNode): Tone {
  switch (node.type) {
    case 'state-snapshot':
      return 'store';
    case 'http-request':
      return 'quiet';
    case 'http-response':
      return outcomeOf(node).tone;
    case 'error':
      return 'red';
    case 'ngrx-event':
    case 'action':
    case 'message':
      return 'blue';
    default:
      return 'orange';
  }
}

/** Puts each bar in the first row that is free when it begins. */
function stack(bars: Shape[]): Shape[][] {
  const rows: Shape[][] = [[]];
  for (const bar of bars.sort((a, b) => a.from - b.from)) {
    const free = rows.find((row) => (row.at(-1)?.to ?? -1) < bar.from);
    if (free) free.push(bar);
    else rows.push([bar]);
  }
  return rows;
}

function addLane({ lanes, rows }: Timeline, name: string, added: Shape[][]): void {
  lanes.push({ name, firstRow: rows.length, rows: added.length });
  for (const row of added) {
    for (const shape of row) shape.row = rows.length;
    rows.push(row);
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}
