import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { recordingMarkdown } from '../../../../core/markdown/recording.ts';
import { recordingFileName } from '../../../../core/recording/recording.ts';
import type { Panel } from '../../model/panel.ts';
import type { Summary } from '../../model/recordings/database.ts';
import type { Saved } from '../../model/recordings/library.ts';
import { clockText, durationText } from '../../model/basics/time-text.ts';
import { Button, Choice, Toolbar } from '../../widgets/controls.tsx';
import { Icon } from '../../widgets/icon.tsx';
import { Banner, Empty } from '../../widgets/messages.tsx';
import { Split } from '../../widgets/split.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';
import { CompareView } from '../compare/compare-view.tsx';
import { ReplayActions } from '../compare/replay-buttons.tsx';
import { CopyForAi } from '../copy-for-ai.tsx';
import type { ViewProps } from '../layout.ts';
import { RecordingView } from './recording-view.tsx';
import './timeline.css';

const LONGEST_NAME = 200;

export function RecordingsView({ panel, layout }: ViewProps): VNode {
  const { shelf, library } = panel;
  const summaries = library.summaries.value;
  const opened = shelf.opened.value;
  const deleted = shelf.deleted.value;
  const place = summaries.findIndex(({ id }) => id === opened?.summary.id);
  const comparison = panel.replaying.comparison.value;
  function open(summary?: Summary): void {
    panel.replaying.comparison.value = undefined;
    if (summary) void shelf.open(summary);
  }
  useEffect(() => void (opened || open(summaries[0])), [opened, summaries]);

  return (
    <>
      <Toolbar>
        <ImportButton onFiles={(files) => shelf.import(files)} />
        {layout !== 'wide' && summaries.length > 1 && (
          <Choice
            label="Recording"
            options={summaries.map((summary) => [summary, summary.name] as const)}
            value={summaries[place]}
            onChange={open}
          />
        )}
        {opened && <RecordingActions panel={panel} saved={opened} />}
      </Toolbar>
      {panel.recorder.confirmed.value.map(({ name, since }) => (
        <Banner tone="info">
          <p>
            "{name}" has been recording since {clockText(since)}. Use the app, then press Stop.
          </p>
        </Banner>
      ))}
      {deleted && (
        <Banner tone="info">
          <p>Deleted "{deleted.summary.name}".</p>
          <Button label="Undo" look="outlined" onClick={() => shelf.undoDelete(deleted)} />
          <Button label="Dismiss" icon="close" show="icon" onClick={() => (shelf.deleted.value = undefined)} />
        </Banner>
      )}
      <Split label="recordings" share={panel.preferences.recordingsShare}>
        {layout === 'wide' && summaries.length > 0 && (
          <VirtualList
            label="Recordings"
            count={summaries.length}
            selected={place}
            row={(index) => summaryRow(summaries[index] as Summary, library.unsaved)}
            onSelect={(index) => open(summaries[index])}
            onKey={(event) => event.key === 'Delete' && opened && shelf.delete(opened)}
          />
        )}
        {comparison ? (
          <CompareView panel={panel} comparison={comparison} />
        ) : opened ? (
          <RecordingView key={opened.summary.id} panel={panel} recording={opened.recording} layout={layout} />
        ) : (
          <Empty title={summaries.length ? 'No recording is open' : 'No recordings yet'}>
            <p>
              Press Record, use the app, then press Stop, to see its triggers, requests and changes on one timeline. Or
              drop a recording file here.
            </p>
          </Empty>
        )}
      </Split>
    </>
  );
}

function summaryRow({ id, name, recordedAt, duration, findings }: Summary, unsaved: Map<string, Saved>): Row {
  return {
    class: 'summary',
    title: `${name}\n${new Date(recordedAt).toLocaleString()}${findings ? `\nFindings: ${findings}` : ''}`,
    children: (
      <>
        <span class="clipped">{name} </span>
        {findings > 0 && <Icon name="warning" />}
        <span class="time">{unsaved.has(id) ? 'not saved' : durationText(duration)}</span>
      </>
    ),
  };
}

function ImportButton({ onFiles }: { onFiles(files: File[]): unknown }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button label="Import" icon="import" show="wide" onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          // Else choosing the same file again would be no change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

function RecordingActions({ panel, saved }: { panel: Panel; saved: Saved }): VNode {
  const { recording, summary } = saved;
  return (
    <>
      <Button
        label="Export"
        icon="export"
        show="wide"
        onClick={() => panel.shell.download(recordingFileName(recording), JSON.stringify(recording, null, 2))}
      />
      <ReplayActions panel={panel} saved={saved} />
      <Button label="Delete" icon="delete" show="icon" onClick={() => panel.shelf.delete(saved)} />
      <hr />
      <input
        key={summary.id}
        class="field recording-name"
        aria-label="Recording name"
        title="Rename"
        maxLength={LONGEST_NAME}
        defaultValue={summary.name}
        onChange={({ currentTarget }) => {
          const name = currentTarget.value.trim();
          if (name) void panel.shelf.rename(saved, name);
          else currentTarget.value = summary.name;
        }}
      />
      <span class="spacer" />
      <CopyForAi panel={panel} what="this recording" markdown={() => recordingMarkdown(recording)} />
    </>
  );
}
