import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useErrorBoundary, useRef } from 'preact/hooks';
import { messageOf } from '../../../../core/protocol/peer.ts';
import { type Panel, VIEWS } from '../../model/panel.ts';
import { Button, Toolbar } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { Tabs } from '../../widgets/tabs.tsx';
import { useSize } from '../../widgets/use-size.ts';
import { AgentAccess, AgentsButton } from '../agents/agent-access.tsx';
import { QuestionBox } from '../agents/question-box.tsx';
import './app.css';
import { Banners } from '../banners.tsx';
import { HistoryView } from '../history/history-view.tsx';
import { HttpView } from '../http/http-view.tsx';
import { type Layout, layoutFor } from '../layout.ts';
import { ProblemList, ProblemsButton } from '../problems/problem-list.tsx';
import { ReloadAndRecord } from '../compare/replay-buttons.tsx';
import { RecordingsView } from '../timeline/recordings-view.tsx';
import { useFileDrop } from './use-file-drop.ts';
import { useShortcuts } from './use-shortcuts.ts';

export function App({ panel }: { panel: Panel }): VNode {
  const root = useRef<HTMLElement>(null);
  const layout = layoutFor(useSize(root).width);
  const accessOpen = useSignal(false);
  const problemsOpen = useSignal(false);
  const recording = panel.recorder.confirmed.value.length > 0;
  const connected = panel.tab.connected.value.length > 0;
  const questionBox = connected && <QuestionBox panel={panel} />;
  const toggleRecording = (): unknown =>
    recording ? panel.stop() : connected && !panel.recorder.starting.peek() && panel.record();
  const dropping = useFileDrop((files) => {
    panel.view.value = 'Recordings';
    void panel.shelf.import(files);
  });
  useShortcuts({
    e: toggleRecording,
    f: () => root.current?.querySelector<HTMLElement>('input[type=search]')?.focus(),
  });

  return (
    <main ref={root} class={dropping ? 'app dropping' : 'app'}>
      <h1 class="unseen">Stellar</h1>
      <Toolbar>
        <Button
          label={recording ? 'Stop' : 'Record'}
          icon={recording ? 'stop' : 'record'}
          show="wide"
          look={recording ? 'alarm' : undefined}
          hint={`${recording ? 'Stop and open the timeline' : 'Record a timeline'} (Ctrl+E or ⌘E)`}
          disabled={!recording && !connected}
          onClick={toggleRecording}
        />
        <ReloadAndRecord panel={panel} />
        <hr />
        <Tabs label="Views" tabs={VIEWS} current={panel.view.value} onChange={(view) => (panel.view.value = view)} />
        <span class="spacer" />
        {layout !== 'narrow' && questionBox}
        <ProblemsButton panel={panel} open={problemsOpen} />
        <AgentsButton status={panel.tab.status.value} open={accessOpen} />
      </Toolbar>
      {accessOpen.value && <AgentAccess panel={panel}>{layout === 'narrow' && questionBox}</AgentAccess>}
      {problemsOpen.value && <ProblemList panel={panel} />}
      <Banners panel={panel} />
      <CurrentView key={panel.view.value} panel={panel} layout={layout} />
      <p class="confirmation" role="status">
        {panel.notices.confirmation}
      </p>
    </main>
  );
}

function CurrentView({ panel, layout }: { panel: Panel; layout: Layout }): VNode {
  const [fault, recover] = useErrorBoundary();
  const view = panel.view.value;
  const View = { History: HistoryView, HTTP: HttpView, Recordings: RecordingsView }[view];
  return (
    <div class="pane" role="tabpanel" aria-label={view}>
      {fault ? (
        <Empty title="This view could not be drawn">
          <p>{messageOf(fault)}. Nothing is lost, and recording goes on.</p>
          <Button label="Try again" look="outlined" onClick={recover} />
        </Empty>
      ) : (
        <View panel={panel} layout={layout} />
      )}
    </div>
  );
}
