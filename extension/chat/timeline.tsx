import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Recording } from '../../core/recording/recording.ts';
import { Notices } from '../panel/model/basics/notices.ts';
import { loadPreferences } from '../panel/model/preferences.ts';
import '../panel/views/app/app.css';
import { layoutFor } from '../panel/views/layout.ts';
import { ProblemBanners } from '../panel/views/notice-banners.tsx';
import { RecordingView } from '../panel/views/timeline/recording-view.tsx';
import type { TimelineHost } from '../panel/views/timeline/timeline-host.ts';
import { Toolbar } from '../panel/widgets/controls.tsx';
import { useSize } from '../panel/widgets/use-size.ts';

/** A sandboxed frame has no storage, and no Sources panel to open a line in. */
function chatHost(notices: Notices): TimelineHost {
  return {
    preferences: loadPreferences({ getItem: () => null, setItem: () => undefined }),
    siteOf: () => undefined,
    openSource: () => Promise.resolve(),
    copy: (what, text) =>
      notices.attempt(`copy the ${what}`, async () => {
        await navigator.clipboard.writeText(text);
        notices.confirm(`Copied the ${what}.`);
      }),
  };
}

/** The panel's own view of a recording. */
export function Timeline({ recording }: { recording: Recording }): VNode {
  const root = useRef<HTMLElement>(null);
  const layout = layoutFor(useSize(root).width);
  const [notices] = useState(() => new Notices());
  const [host] = useState(() => chatHost(notices));
  return (
    <main ref={root} class="app framed">
      <Toolbar>
        <h1 class="clipped">{recording.name}</h1>
      </Toolbar>
      <ProblemBanners notices={notices} />
      <RecordingView panel={host} layout={layout} recording={recording} />
      <p class="confirmation" role="status">
        {notices.confirmation}
      </p>
    </main>
  );
}
