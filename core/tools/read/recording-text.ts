import { findingLine, INCOMPLETE_NOTICE, recordingMarkdown } from '../../markdown/recording.ts';
import { oneLine, preview } from '../../queries/text.ts';
import { MODE_NOTICE } from '../../queries/wording.ts';
import type { Recording, RecordingEdge, RecordingNode } from '../../recording/recording.ts';
import { takeLines } from '../budget.ts';
import { wholeJson } from './outline.ts';
import { pageOf } from './page.ts';
import type { Query } from './query.ts';

/** No node and its edge take less in Markdown. */
const LEAST_NODE_CHARS = 40;
const NODE_CHARS = 500;

/** A recording as its own Markdown if that fits. If not, its findings and a page of its nodes. */
export function recordingText(query: Pick<Query, 'args' | 'room' | 'draw'>, recording: Recording): string {
  const { name, duration, mode = 'sanitized', incomplete, storeContext, nodes, edges, findings } = recording;
  const { room, args } = query;
  if (args.cursor === undefined) query.draw?.(recording);
  if (args.cursor === undefined && nodes.length * LEAST_NODE_CHARS < room) {
    const markdown = recordingMarkdown(recording);
    if (markdown.length <= room) return markdown;
  }

  const purposes = Object.entries(storeContext).map((entry) => `Store ${oneLine(entry.join(': '), 400)}`);
  const head = [
    `Recording ${preview(name)}: ${duration} ms, ${nodes.length} nodes, ${findings.length} findings.`,
    MODE_NOTICE[mode],
    incomplete && INCOMPLETE_NOTICE,
    ...(args.cursor ? [] : [...takeLines(findings.map(findingLine), room / 3), ...takeLines(purposes, room / 6)]),
    'Nodes by t (ms), each with ← the edge from its cause. Later pages come from action "get":',
  ];
  const incoming = new Map(edges.map((edge) => [edge.to, edge]));
  return pageOf(query, head.filter(Boolean).join('\n'), nodes.length, (i) => {
    const node = nodes[i] as RecordingNode;
    return nodeLine(node, incoming.get(node.id));
  });
}

function nodeLine({ id, t, type, ...fields }: RecordingNode, edge: RecordingEdge | undefined): string {
  // The exact changes say all that `delta` does, and go last since they are what may be cut.
  const { changes, delta, ...rest } = fields as { changes?: never; delta?: never };
  const details = { ...rest, ...(changes ? { changes } : delta ? { delta } : {}) };
  const cause =
    edge &&
    ` ← ${edge.inferred ? 'probably ' : ''}${edge.label} by ${oneLine(edge.from)}${edge.via ? ' via timer' : ''}`;
  return `${oneLine(id)} t=${t} ${type} ${wholeJson(details, NODE_CHARS) ?? preview(details, NODE_CHARS)}${cause ?? ''}`;
}
