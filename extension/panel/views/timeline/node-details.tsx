import type { VNode } from 'preact';
import type { Finding, RecordingEdge, RecordingNode } from '../../../../core/recording/recording.ts';
import { changesOf, nodeText } from '../../model/recordings/node-text.ts';
import { causesOf, nodeOf, type Timeline } from '../../model/recordings/timeline.ts';
import { durationText } from '../../model/basics/time-text.ts';
import { changeItems } from '../../model/values/change-items.ts';
import { Button, Link } from '../../widgets/controls.tsx';
import { Icon } from '../../widgets/icon.tsx';
import { ValueTree } from '../values/value-tree.tsx';
import type { TimelineHost } from './timeline-host.ts';

/** The most causes, effects or findings that are written out. The chart shows them all. */
const MOST_LISTED = 30;

interface OverviewProps {
  timeline: Timeline;
  onSelect(id: string | undefined): void;
}

export function NodeDetails(props: OverviewProps & { panel: TimelineHost; node: RecordingNode }): VNode {
  const { panel, timeline, node, onSelect } = props;
  // A request and its response are one step, which the response's text covers.
  const causes = causesOf(timeline, node.id).filter(({ label }, i) => label !== 'resolved' || !i);
  const effects = timeline.outgoing.get(node.id) ?? [];
  const changes = node.type === 'state-snapshot' ? changesOf(node) : [];

  function link(arrow: string, id: string, { via, inferred }: RecordingEdge): VNode {
    const other = nodeOf(timeline, id);
    return (
      <li>
        {arrow} {via && `timer ${arrow} `}
        {inferred && 'probably '}
        <Link onClick={() => onSelect(id)}>{other ? nodeText(timeline, other) : id}</Link>{' '}
      </li>
    );
  }

  return (
    <section class="pane" aria-label="Node details">
      <div class={changes.length ? 'heading roomy' : 'heading whole'} tabIndex={0}>
        <div class="title">
          <div>
            <h2>{nodeText(timeline, node)}</h2> <span class="quiet">at {durationText(node.t)}</span>{' '}
            {node.type === 'state-snapshot' && node.source && <Source panel={panel} source={node.source} />}
            {node.type === 'http-response' && node.error && <span class="red">{node.error}</span>}
          </div>
          <div class="entry-actions">
            <Button label="Deselect" icon="close" show="icon" onClick={() => onSelect(undefined)} />
          </div>
        </div>
        <ol class="chain" aria-label="Causes">
          {causes.slice(0, MOST_LISTED).map((edge) => link('←', edge.from, edge))}
          {nodeOf(timeline, causes.at(-1)?.from ?? node.id)?.via && <li>← timer</li>}
        </ol>
        <ul class="quiet" aria-label="Effects">
          {effects.slice(0, MOST_LISTED).map((edge) => link('→', edge.to, edge))}
          {effects.length > MOST_LISTED && <li>and {effects.length - MOST_LISTED} more</li>}
        </ul>
        <Findings findings={timeline.findings.get(node.id) ?? []} />
      </div>
      {changes.length > 0 && (
        <ValueTree label="Diff" items={changeItems(changes)} onCopy={(what, text) => panel.copy(what, text)} />
      )}
    </section>
  );
}

export function Overview({ timeline: { recording, duration }, onSelect }: OverviewProps): VNode {
  const { nodes, findings, recordedAt } = recording;
  return (
    <section class="prose" aria-label="Overview" tabIndex={0}>
      <p class="quiet">
        {nodes.length.toLocaleString()} nodes in {durationText(duration)}, recorded{' '}
        {new Date(recordedAt).toLocaleString()}. Select one to see its whole chain.
      </p>
      <h3>{findings.length ? `Findings (${findings.length})` : 'No findings'}</h3>
      <Findings findings={findings} onSelect={onSelect} />
    </section>
  );
}

function Findings({ findings, onSelect }: { findings: Finding[]; onSelect?: OverviewProps['onSelect'] }): VNode {
  return (
    <ul class="findings" aria-label="Findings">
      {findings.slice(0, MOST_LISTED).map(({ message, nodes: [first] }) => (
        <li>
          <Icon name="warning" />
          <span>
            {message} {onSelect && first && <Link onClick={() => onSelect(first)}>Show</Link>}
          </span>
        </li>
      ))}
      {findings.length > MOST_LISTED && <li>and {findings.length - MOST_LISTED} more, marked on the timeline</li>}
    </ul>
  );
}

/** A recording names only the file, so this is a link if a page that is open knows where that file is. */
function Source({ panel, source }: { panel: TimelineHost; source: string }): VNode {
  const [, file = '', line] = /^(.*):(\d+)$/s.exec(source) ?? [];
  const site = panel.siteOf(file);
  const text = source.split('/').at(-1);
  return site ? (
    <Link hint={`Open ${file} in Sources`} onClick={() => panel.openSource({ ...site, line: Number(line) })}>
      {text}
    </Link>
  ) : (
    <span title={source}>{text}</span>
  );
}
