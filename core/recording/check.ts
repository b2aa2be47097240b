import * as z from 'zod/mini';
import { FINDING_KINDS } from '../findings/finding.ts';
import { TRIGGER_KINDS } from '../log/events.ts';
import { count, LINK, maybeText, REQUEST, RESPONSE, text, time } from '../log/schema.ts';
import { preview } from '../queries/text.ts';
import { isObject, type Json, type JsonObject } from '../values/encoded.ts';
import { isPlain, MAX_DEPTH } from '../values/shape.ts';
import { damaged } from './damaged.ts';
import { EDGE_LABELS, FORMAT_VERSION, type RecordingEdge } from './recording.ts';

const list = z.custom(Array.isArray);

const RECORDING = z.object({
  formatVersion: z.optional(z.int().check(z.gte(1), z.lte(FORMAT_VERSION))),
  name: text,
  recordedAt: text.check(z.refine((date) => time.safeParse(Date.parse(date)).success)),
  duration: time,
  mode: z.optional(z.enum(['unsanitized', 'structure'])),
  incomplete: z.optional(z.array(z.enum(['start', 'gap']))),
  storeContext: z.optional(
    z.custom((stores) => isObject(stores) && Object.values(stores).every((about) => typeof about === 'string')),
  ),
  nodes: list,
  edges: list,
  findings: z.optional(z.array(z.object({ kind: z.enum(FINDING_KINDS), message: text, nodes: z.array(text) }))),
});

const isPair = (pair: Json): boolean => Array.isArray(pair) && pair.length === 2;

const SNAPSHOT = z.object({
  store: text,
  instanceId: maybeText,
  snapshotIndex: count,
  // Not `z.record`, which passes over a field named `__proto__`.
  delta: z.optional(z.custom((delta) => isObject(delta) && Object.values(delta).every(isPair))),
  changes: z.optional(z.array(z.object({ kind: z.enum(['added', 'removed', 'changed', 'reordered']), path: text }))),
  by: maybeText,
  source: maybeText,
  note: maybeText,
});

const NODES = new Map<unknown, z.ZodMiniType>([
  ...TRIGGER_KINDS.map((kind): [string, z.ZodMiniType] => [kind, z.object({ label: text })]),
  ['http-request', z.object({ ...REQUEST, operation: maybeText })],
  ['http-response', z.object({ ...RESPONSE, method: maybeText, url: maybeText, operation: maybeText })],
  ['state-snapshot', SNAPSHOT],
]);
const NODE = z.object({
  id: text,
  type: z.custom((type) => NODES.has(type)),
  t: time,
  load: z.optional(count),
  frame: maybeText,
  via: LINK.via,
});
const EDGE = z.object({ from: text, to: text, label: z.enum(EDGE_LABELS), ...LINK });

/** Throws an error that names the first flaw in a recording file, if it has one. Gives the ids of its nodes. */
export function checkRecording(json: JsonObject): Set<unknown> {
  demand(json, RECORDING, 'the recording');
  if (!isPlain(json, { chars: Infinity }))
    throw damaged(`it nests deeper than ${MAX_DEPTH} levels, or has a number out of range`);
  const ids = checkNodes(json.nodes as Json[]);
  checkEdges(json.edges as Json[], ids);
  return ids;
}

function demand(value: Json, schema: z.ZodMiniType, what: string): asserts value is JsonObject {
  if (!isObject(value)) throw damaged(`${what} is not an object`);
  const field = schema.safeParse(value).error?.issues[0]?.path[0]?.toString();
  if (field === undefined) return;
  throw damaged(
    field in value ? `"${field}" of ${what} cannot be ${preview(value[field], 40)}` : `${what} has no "${field}"`,
  );
}

function checkNodes(nodes: Json[]): Set<unknown> {
  const ids = new Set<unknown>();
  nodes.forEach((node, i) => {
    demand(node, NODE, `node ${i + 1}`);
    demand(node, NODES.get(node.type) as z.ZodMiniType, `node ${i + 1}`);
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
