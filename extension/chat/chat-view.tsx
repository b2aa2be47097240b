import type { VNode } from 'preact';
import type { View } from '../../core/protocol/view.ts';
import { Banner } from '../panel/widgets/messages.tsx';
import { PageFrame, type PageFrameProps } from './page-frame.tsx';
import { Timeline } from './timeline.tsx';
import './chat.css';

export function ChatView({ view, ...call }: { view: View } & Pick<PageFrameProps, 'args' | 'theme'>): VNode {
  switch (view.kind) {
    case 'timeline':
      return <Timeline recording={view.recording} />;
    case 'page':
      return <PageFrame html={view.html} data={view.data} {...call} />;
    case 'notice':
      return (
        <Banner tone="info">
          <p>{view.text}</p>
        </Banner>
      );
  }
}
