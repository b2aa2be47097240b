import type { VNode } from 'preact';
import type { Panel } from '../../model/panel.ts';
import type { Saved } from '../../model/recordings/library.ts';
import { Button } from '../../widgets/controls.tsx';

export function ReloadAndRecord({ panel }: { panel: Panel }): VNode {
  return (
    <Button
      label="Reload and record"
      icon="refresh"
      show="icon"
      hint="Reload and record, for a recording that can be replayed as a test"
      disabled={panel.recorder.running.value.length > 0 || !panel.tab.connected.value.length}
      onClick={() => panel.reloadAndRecord()}
    />
  );
}

export function ReplayActions({ panel, saved }: { panel: Panel; saved: Saved }): VNode {
  const { replaying, library, shell } = panel;
  const isComparing = !!replaying.comparison.value;
  const isAlone = library.summaries.value.length < 2;
  return (
    <>
      <Button
        label="Export as test"
        icon="test"
        show="wide"
        hint={
          saved.recording.replay
            ? 'Save a Playwright spec, and the recording that it replays'
            : 'Needs a recording made by "Reload and record"'
        }
        onClick={() => replaying.exportAsTest(saved.recording, shell)}
      />
      <Button
        label="Compare"
        icon="compare"
        show="wide"
        hint={isAlone ? 'Needs a second recording' : 'Show how two recordings differ'}
        pressed={isComparing}
        disabled={isAlone && !isComparing}
        onClick={() =>
          isComparing ? (replaying.comparison.value = undefined) : replaying.compareWithNeighbour(saved.summary)
        }
      />
    </>
  );
}
