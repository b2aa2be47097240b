import { FINDING_KINDS } from '../findings/finding.ts';
import { TRIGGER_KINDS } from '../log/events.ts';
import { preview } from '../queries/wording.ts';
import { isObject, type Json, type JsonObject } from '../values/encoded.ts';
import type { Check, Fields } from '../values/shape.ts';
import {
  having,
  isCount,
  isPlain,
  isText,
  isTime,
  listOf,
  MAX_DEPTH,
  maybeFlag,
  maybeText,
  oneOf,
  optional,
  wrongField,
} from '../values/shape.ts';
import { EDGE_LABELS, FORMAT_VERSION, type RecordingEdge } from './recording.ts';

const maybeTimer = oneOf(undefined, 'timer');
const recordOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);

const RECORDING: Fields = {
  name: isText,
  recordedAt: (value) => isText(value) && isTime(Date.parse(value as string)),
  duration: isTime,
  mode: oneOf(undefined, 'unsanitized', 'structure'),
  incomplete: optional(listOf(oneOf('start', 'gap'))),
  storeContext: optional(recordOf(isText)),
  nodes: Array.isArray,
  edges: Array.isArray,
  findings: optional(listOf(having({ kind: oneOf(...FINDING_KINDS), message: isText, nodes: listOf(isText) }))),
};

const NODES = new Map<unknown, Fields>([
  ...TRIGGER_KINDS.map((kind): [string, Fields] => [kind, { label: isText }]),
  ['http-request', { method: isText, url: isText }],
  [
    'http-response',
    { status: isCount, duration: isTime, error: maybeText, aborted: maybeFlag, method: maybeText, url: maybeText },
  ],
  [
    'state-snapshot',
    {
      store: isText,
      instanceId: maybeText,
      snapshotIndex: isCount,
      delta: optional(recordOf((pair) => Array.isArray(pair) && pair.length === 2)),
      changes: optional(listOf(having({ kind: oneOf('added', 'removed', 'changed', 'reordered'), path: isText }))),
      by: maybeText,
      source: maybeText,
      note: maybeText,
    },
  ],
]);
const NODE: Fields = {
  id: isText,
  type: (type) => NODES.has(type),
  t: isTime,
  load: optional(isCount),
  frame: maybeText,
  via: maybeTimer,
};
const EDGE: Fields = { from: isText, to: isText, label: oneOf(...EDGE_LABELS), via: maybeTimer, inferred: maybeFlag };

/** Throws an error that names the first flaw in a recording file, if it has one. Gives the ids of its nodes. */
export function checkRecording(json: JsonObject): Set<unknown> {
  demand(json, { formatVersion: oneOf(undefined, FORMAT_VERSION), ...RECORDING }, 'the recording');
  if (!isPlain(json, { chars: Infinity }))
    throw damaged(`it nests deeper than ${MAX_DEPTH} levels, or has a number out of range`);
  const ids = checkNodes(json.nodes as Json[]);
  checkEdges(json.edges as Json[], ids);
  return ids;
}

function damaged(how: string): Error {
  return new Error(`This recording is damaged: ${how}. Export it again.`);
}

function demand(value: Json, fields: Fields, what: string): asserts value is JsonObject {
  if (!isObject(value)) throw damaged(`${what} is not an object`);
  const field = wrongField(value, fields);
  if (field === undefined) return;
  throw damaged(
    field in value ? `"${field}" of ${what} cannot be ${preview(value[field], 40)}` : `${what} has no "${field}"`,
  );
}

function checkNodes(nodes: Json[]): Set<unknown> {
  const ids = new Set<unknown>();
  nodes.forEach((node, i) => {
    demand(node, NODE, `node ${i + 1}`);
    demand(node, NODES.get(node.type) as Fields, `node ${i + 1}`);
    if (ids.has(node.id)) throw damaged(`two nodes have the id ${preview(node.id)}`);
    ids.add(node.id);
  });
  return ids;
}

/** Whoever walks a chain relies on each node having at most one cause, and on causes never forming a loop. */
function checkEdges(edges: Json[], ids: Set<unknown>): void {
  const causes = new Map<string, string>();
  edges.forEach((edge, i) => {
    demand(edge, EDGE, `edge ${i + 1}`);
    const { from, to } = edge as unknown as RecordingEdge;
    const missing = [from, to].find((id) => !ids.has(id));
    if (missing !== undefined) throw damaged(`edge ${i + 1} names the node ${preview(missing)}, which is not there`);
    if (causes.has(to)) throw damaged(`two edges lead to the node ${preview(to)}`);
    causes.set(to, from);
  });
  const reachedFrom = new Map<string, string>();
  for (const start of causes.keys()) {
    let id: string | undefined = start;
    for (; id !== undefined && !reachedFrom.has(id); id = causes.get(id)) reachedFrom.set(id, start);
    if (id !== undefined && reachedFrom.get(id) === start)
      throw damaged(`its edges form a loop through the node ${preview(id)}`);
  }
}
