import type { ComponentChildren, VNode } from 'preact';
import { allForAi, snapshotFile } from '../../model/exports.ts';
import type { Feed } from '../../model/tab/feed.ts';
import type { Panel } from '../../model/panel.ts';
import { Button, Checkbox, SearchBox, Toolbar } from '../../widgets/controls.tsx';
import { CopyForAi } from '../copy-for-ai.tsx';
import { CaptureButtons, CaptureState } from '../capture-controls.tsx';

interface HistoryToolbarProps {
  panel: Panel;
  feeds: Feed[];
  children: ComponentChildren;
}

export function HistoryToolbar({ panel, feeds, children }: HistoryToolbarProps): VNode {
  const { grouped, showEvents, preserve } = panel.preferences;
  const save = (): unknown =>
    panel.notices.attempt('save the snapshot', () => panel.shell.saveSnapshot(() => snapshotFile(feeds)));
  return (
    <>
      <Toolbar>
        <CaptureButtons panel={panel} />
        {children}
        <SearchBox label="Search history" hint="Key, value or trigger" text={panel.entries.search} />
        <Checkbox
          label="Group"
          hint="Group the history by interaction. Untick it for a flat list of changes"
          checked={grouped.value}
          onChange={(on) => panel.entries.setGrouped(on)}
        />
        <Checkbox
          label="Triggers"
          hint="List every click, message and action, whether or not it changed anything"
          checked={showEvents.value}
          onChange={(on) => (showEvents.value = on)}
        />
        <Checkbox
          label="Preserve log"
          hint="Keep the history across reloads"
          checked={preserve.value}
          onChange={(on) => (preserve.value = on)}
        />
        <span class="spacer" />
        <CopyForAi
          panel={panel}
          label="Copy all for AI"
          what="every store and request"
          markdown={() => allForAi(feeds)}
        />
        <Button label="Save snapshot" icon="save" show="icon" hint="Save .stellar/snapshot.json" onClick={save} />
      </Toolbar>
      <CaptureState panel={panel} />
    </>
  );
}
