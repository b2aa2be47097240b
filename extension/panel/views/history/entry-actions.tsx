import type { ComponentChildren, VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import type { Entry } from '../../model/history/entry.ts';
import { triggerNames } from '../../model/history/mutes.ts';
import type { Panel } from '../../model/panel.ts';
import { Button } from '../../widgets/controls.tsx';

interface EntryActionsProps {
  panel: Panel;
  /** Absent for the present state. */
  entry?: Entry;
  log: Log;
  event: LogEvent;
  store?: string;
  children?: ComponentChildren;
}

export function EntryActions({ panel, entry, log, event, store, children }: EntryActionsProps): VNode {
  const { history, travel, entries } = panel;
  const [trigger] = triggerNames(log, event);
  void panel.tab.connected.value;
  const obstacle = entry && travel.obstacle(entry);
  const jumped = entry?.stretch.feed.connected && event.type === 'state' && event.note === 'time travel';
  const comparing = !!entries.baseline.value;
  return (
    <div class="entry-actions">
      {jumped && !travel.jumps.value.length && (
        <Button
          label="Undo time travel"
          hint="Return to the present, if the app is still in the past"
          onClick={() =>
            panel.notices.attempt('return to the present', () => travel.returnToPresent(entry.stretch.feed))
          }
        />
      )}
      {entry && (
        <Button
          label="Time travel"
          icon="travel"
          show="wide"
          hint={obstacle ?? 'Put the app back to this entry'}
          disabled={!!obstacle}
          onClick={() => panel.notices.attempt('put the app back', () => travel.goTo(entry))}
        />
      )}
      {entry && store !== undefined && (
        <Button
          label="Compare"
          icon="compare"
          show="icon"
          hint="Compare this entry with the next one that you select (Shift+click)"
          pressed={comparing}
          onClick={() => (entries.baseline.value = comparing ? undefined : entry)}
        />
      )}
      {store !== undefined && (
        <Button
          label="Mute store"
          icon="mute"
          show="icon"
          hint={`Mute ${store}`}
          onClick={() => history.mute({ kind: 'store', name: store })}
        />
      )}
      {trigger !== undefined && (
        <Button
          label="Mute trigger"
          icon="muteTrigger"
          show="icon"
          hint={`Mute ${trigger}, and all that follows from it`}
          onClick={() => history.mute({ kind: 'trigger', name: trigger })}
        />
      )}
      {children}
    </div>
  );
}
