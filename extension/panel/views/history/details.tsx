import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import { snapshotName } from '../../model/history/comparison.ts';
import { type Entry, isMarker, type Marker } from '../../model/history/entry.ts';
import { entryTitle } from '../../model/history/entry-text.ts';
import type { Panel } from '../../model/panel.ts';
import { valueItems } from '../../model/values/value-items.ts';
import { Button } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { Split } from '../../widgets/split.tsx';
import { ValueTree } from '../values/value-tree.tsx';
import { EntryActions } from './entry-actions.tsx';
import { Chain, Origin } from './provenance.tsx';
import { SnapshotTabs } from './snapshot-tabs.tsx';
import { type Question, Why } from './why.tsx';

/** The selected entry, or with none the present state. */
export function Details({ panel }: { panel: Panel }): VNode {
  const { entries } = panel;
  const question = useSignal<Question | undefined>(undefined);
  void panel.history.revision.value;
  const entry = entries.list.selected.value;
  const snapshot = entry ? entries.snapshotOf(entry) : entries.present();

  if (entry && isMarker(entry)) return <MarkerDetails entry={entry} />;
  const subject = snapshot ?? (entry && { stretch: entry.stretch, log: entry.stretch.logAt(entry.seq) });
  const event = (entry?.event ?? snapshot?.instance.entry(snapshot.index)) as LogEvent | undefined;
  if (!subject || !event) {
    return (
      <Empty title="Nothing selected">
        <p>Select a store or an entry to see its state.</p>
      </Empty>
    );
  }
  const { stretch, log } = subject;
  return (
    <Split label="details" stacked share={panel.preferences.whyShare}>
      <section class="pane" aria-label="Details">
        <div class="heading">
          <div class="title">
            <div>
              <h2>{snapshot ? snapshotName(snapshot) : entry && entryTitle(entry)}</h2>
              {!entry && <span class="tag">{stretch.feed.connected ? 'current' : 'last known'}</span>}
              {event.type === 'destroy' && ' destroyed'}
              {event.type === 'state' && event.note === 'mutated in place' && ' mutated in place'}
              <Origin panel={panel} log={log} event={event} />
            </div>
            <EntryActions panel={panel} entry={entry} log={log} event={event} store={snapshot?.instance.store.name}>
              {entry && (
                <Button
                  label="Show current state"
                  icon="close"
                  show="icon"
                  hint="Deselect, and follow the current state (Esc)"
                  onClick={() => (entries.list.selected.value = entries.baseline.value = undefined)}
                />
              )}
            </EntryActions>
          </div>
          {event.type !== 'destroy' && <Chain panel={panel} stretch={stretch} log={log} event={event} />}
        </div>
        {snapshot ? (
          <SnapshotTabs
            panel={panel}
            snapshot={snapshot}
            entry={entry}
            onWhy={(path, about = snapshot) => (question.value = { snapshot: about, path })}
          />
        ) : event.type === 'trigger' && event.payload !== undefined ? (
          <ValueTree
            label="Payload"
            items={valueItems(event.payload)}
            onCopy={(what, text) => panel.copy(what, text)}
          />
        ) : (
          <p class="note">It has no payload.</p>
        )}
      </section>
      {question.value && <Why panel={panel} question={question.value} onClose={() => (question.value = undefined)} />}
    </Split>
  );
}

function MarkerDetails({ entry }: { entry: Entry<Marker> }): VNode {
  const { event } = entry;
  return (
    <Empty title={entryTitle(entry)}>
      <p>
        {event.type === 'load'
          ? 'The entries after this one belong to that page load.'
          : event.why === 'paused'
            ? 'These are not listed, but the states after them are complete, and "Why?" still knows of them.'
            : 'A page keeps only its latest events for a panel that is not there. The states after this gap are complete. Open the Stellar tab earlier to keep everything.'}
      </p>
    </Empty>
  );
}
