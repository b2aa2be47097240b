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

  const triggers: Shape[] = [];
  const bars: Shape[] = [];
  const stores = new Map<string, Shape[]>();
  for (const node of nodes) {
    const shape = node.type === 'http-response' ? endBar(timeline, node) : shapeOf(node, timeline.duration);
    timeline.shapes.set(node.id, shape);
    if (shape.node !== node) continue;
    if (node.type === 'state-snapshot')
      append(stores, node.frame ? `${node.store} (${node.frame})` : node.store, shape);
    else if (node.type === 'http-request' || node.type === 'http-response') bars.push(shape);
    else triggers.push(shape);
  }

  addLane(timeline, 'Triggers', triggerRows(triggers));
  addLane(timeline, 'HTTP', stack(bars));
  for (const [name, dots] of stores) addLane(timeline, name, [dots]);
  return timeline;
}

/** A request's bar runs to the end of the recording until a response ends it. */
function shapeOf(node: RecordingNode, end: number): Shape {
  return { node, from: node.t, to: node.type === 'http-request' ? end : node.t, tone: toneOf(node), row: 0 };
}

/** Ends the bar of a response's request. One that was sent before the recording began gets a bar of its own. */
function endBar({ shapes, incoming }: Timeline, response: ResponseNode): Shape {
  const open = shapes.get(incoming.get(response.id)?.from as string);
  const ending = { response, to: response.t, tone: toneOf(response) };
  if (open?.node.type === 'http-request' && !open.response) return Object.assign(open, ending);
  return { node: response, from: Math.max(0, response.t - response.duration), row: 0, ...ending };
}

/** What came from outside the app, and under it what the app dispatched, if there are both. */
function triggerRows(triggers: Shape[]): Shape[][] {
  const outside = triggers.filter(({ tone }) => tone !== 'blue');
  const dispatched = triggers.filter(({ tone }) => tone === 'blue');
  return outside.length && dispatched.length ? [outside, dispatched] : [triggers];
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
    case 'console':
      return node.label.startsWith('error') ? 'red' : 'blue';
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
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
