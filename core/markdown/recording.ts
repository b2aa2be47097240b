import { oneLine } from '../queries/text.ts';
import { FORMAT_DESCRIPTION } from '../recording/format.ts';
import type { Finding, Recording } from '../recording/recording.ts';
import { blocks, fenced, plain, preamble, section } from './markup.ts';

export function findingLine({ message, nodes }: Finding): string {
  return oneLine(`${message} [${nodes.join(', ')}]`, 4000);
}

export const INCOMPLETE_NOTICE = 'INCOMPLETE: some of its events were no longer held.';

/** A recording for a reader who has nothing else. Pasted into a file, it can be imported again. */
export function recordingMarkdown(recording: Recording): string {
  const { nodes, edges, ...rest } = recording;
  const list = (items: object[]): string => `[\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]`;
  const head = JSON.stringify({ ...rest, description: undefined, replay: undefined }).slice(0, -1);
  return blocks(
    `## Stellar recording: ${plain(recording.name)}`,
    preamble(recording.mode),
    recording.incomplete && INCOMPLETE_NOTICE,
    section(
      'Stores',
      Object.entries(recording.storeContext).map((entry) => oneLine(entry.join(': '), 2000)),
    ),
    '### Format',
    FORMAT_DESCRIPTION,
    // One of Stellar 0.4.1's recordings has no findings.
    section('Findings', (recording.findings ?? []).map(findingLine)),
    '### Graph',
    fenced(`${head},\n"nodes":${list(nodes)},\n"edges":${list(edges)}}`, 'json'),
  );
}
