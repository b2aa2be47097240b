import { triggerText } from '../../../../core/queries/chain.ts';
import { urlParts } from '../../../../core/queries/operations.ts';
import type { RecordingNode, RequestNode, ResponseNode, SnapshotNode } from '../../../../core/recording/recording.ts';
import type { Change } from '../../../../core/values/patch.ts';
import { parsePath } from '../../../../core/values/path.ts';
import { outcomeOf } from '../basics/outcome.ts';
import { durationText } from '../basics/time-text.ts';
import { nodeOf, type Timeline } from './timeline.ts';

/** A node in one line. */
export function nodeText(timeline: Timeline, node: RecordingNode): string {
  switch (node.type) {
    case 'http-request':
      return requestText(node);
    case 'http-response': {
      const request = nodeOf(timeline, timeline.incoming.get(node.id)?.from);
      const asked = requestText(request?.type === 'http-request' ? request : node);
      return `${asked} (${outcomeOf(node).text}, ${durationText(node.duration)})`.trimStart();
    }
    case 'state-snapshot':
      return `${node.store} #${node.snapshotIndex} ${changeLabel(node)}`;
    default:
      return triggerText({ type: 'trigger', kind: node.type, label: node.label, seq: 0, t: node.t });
  }
}

function requestText({ method = '', url, operation }: RequestNode | ResponseNode): string {
  if (url === undefined) return method;
  const { path, query } = urlParts(url);
  return operation ? `${method} ${path} ${operation}` : `${method} ${path}${query}`;
}

/** What made a change, or else the fields that it touched. */
export function changeLabel({ note, by, delta = {} }: SnapshotNode): string {
  return note ?? by ?? Object.keys(delta).join(', ');
}

/** Stellar 0.4.1's files have only a summary per top-level field. */
export function changesOf({ changes, delta = {} }: SnapshotNode): Change[] {
  return (
    changes?.map((change) => ({ ...change, path: parsePath(change.path) })) ??
    Object.entries(delta).map(([field, [before, after]]) => ({ kind: 'changed', path: [field], before, after }))
  );
}
