import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Recording, RecordingNode } from '../../../../core/recording/recording.ts';
import { nodeText } from '../../model/recordings/node-text.ts';
import { chainThrough, layOutTimeline, nodeOf, toneOf } from '../../model/recordings/timeline.ts';
import { durationText } from '../../model/basics/time-text.ts';
import { Icon } from '../../widgets/icon.tsx';
import { Banner, Empty } from '../../widgets/messages.tsx';
import { Split } from '../../widgets/split.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';
import type { Layout } from '../layout.ts';
import { ModeBanner } from '../notice-banners.tsx';
import { Chart } from './chart.tsx';
import { NodeDetails, Overview } from './node-details.tsx';
import type { TimelineHost } from './timeline-host.ts';
import './timeline.css';

interface RecordingViewProps {
  panel: TimelineHost;
  layout: Layout;
  recording: Recording;
}

export function RecordingView({ panel, layout, recording }: RecordingViewProps): VNode {
  const { nodes, mode, incomplete } = recording;
  const timeline = useMemo(() => layOutTimeline(recording), [nodes]);
  const [selected, select] = useState<string | undefined>(undefined);
  const chain = useMemo(
    () => (selected === undefined ? undefined : chainThrough(timeline, selected)),
    [timeline, selected],
  );
  const node = nodeOf(timeline, selected);

  function draw(index: number): Row {
    const own = nodes[index] as RecordingNode;
    return {
      class: chain?.has(own.id) ? 'node in-chain' : 'node',
      children: (
        <>
          <span class="time">{durationText(own.t)} </span>
          <span class={`swatch ink-${toneOf(own)}`} />
          <span class="clipped">{nodeText(timeline, own)}</span>
          {timeline.findings.has(own.id) && (
            <span class="flag" role="img" aria-label="has a finding">
              <Icon name="warning" />
            </span>
          )}
        </>
      ),
    };
  }

  if (!nodes.length) {
    return (
      <Empty title="Nothing happened in this recording">
        <p>Press Record, use the app, and only then press Stop.</p>
      </Empty>
    );
  }
  return (
    <>
      {mode && <ModeBanner mode={mode} />}
      {incomplete && (
        <Banner tone="warning">
          <p>Events are missing from this recording: it outgrew the log, or the page was out of reach for too long.</p>
        </Banner>
      )}
      <Split label="timeline" stacked share={panel.preferences.timelineShare}>
        <Chart timeline={timeline} selected={selected} chain={chain} onSelect={select} />
        <Split label="nodes" share={panel.preferences.nodesShare}>
          {layout !== 'narrow' && (
            <VirtualList
              label="Nodes"
              count={nodes.length}
              selected={timeline.places.get(selected as string) ?? -1}
              row={draw}
              onSelect={(index) => select(nodes[index]?.id)}
            />
          )}
          {node ? (
            <NodeDetails panel={panel} timeline={timeline} node={node} onSelect={select} />
          ) : (
            <Overview timeline={timeline} onSelect={select} />
          )}
        </Split>
      </Split>
    </>
  );
}
