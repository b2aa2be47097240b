import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import { triggerText } from '../../../../core/queries/chain.ts';
import { snapshotName } from '../../model/history/comparison.ts';
import { type Entry, isMarker, isRequest, type Marker, type Snapshot } from '../../model/history/entry.ts';
import { entryTitle } from '../../model/history/entry-text.ts';
import { inputOf } from '../../model/history/input.ts';
import type { Panel } from '../../model/panel.ts';
import { valueItems } from '../../model/values/value-items.ts';
import { Button } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { Split } from '../../widgets/split.tsx';
import { FindingNotes } from '../problems/flags.tsx';
import { ValueTree } from '../values/value-tree.tsx';
import { Effects } from './effects.tsx';
import { EntryActions } from './entry-actions.tsx';
import { Chain, Origin } from './provenance.tsx';
import { RequestDetails } from './request-details.tsx';
import { SnapshotTabs } from './snapshot-tabs.tsx';
import { type Question, Why } from './why.tsx';

interface EntryProps {
  panel: Panel;
  entry: Entry;
}

/** The selected entry, or with none the present state. */
export function Details({ panel }: { panel: Panel }): VNode {
  const { entries } = panel;
  const question = useSignal<Question | undefined>(undefined);
  void panel.history.revision.value;
  const entry = entries.selected.value;
  const snapshot = entry ? entries.snapshotOf(entry) : entries.present();

  if (isRequest(entry)) return <RequestDetails panel={panel} entry={entry} onClose={() => entries.select(undefined)} />;
  if (entry && isMarker(entry)) return <MarkerDetails panel={panel} entry={entry} />;
  if (!snapshot && !entry) {
    return (
      <Empty title="Nothing selected">
        <p>Select a store or an entry to see its state.</p>
      </Empty>
    );
  }
  return (
    <Split label="details" stacked share={panel.preferences.whyShare}>
      <section class="pane" aria-label="Details">
        <Heading panel={panel} entry={entry} snapshot={snapshot} />
        {snapshot ? (
          <SnapshotTabs
            panel={panel}
            snapshot={snapshot}
            entry={entry}
            onWhy={(path, about = snapshot) => (question.value = { snapshot: about, path })}
          />
        ) : (
          entry && <TriggerBody panel={panel} entry={entry} />
        )}
      </section>
      {question.value && <Why panel={panel} question={question.value} onClose={() => (question.value = undefined)} />}
    </Split>
  );
}

/** Of an entry, of the present state's snapshot, or of both. */
function Heading({ panel, entry, snapshot }: { panel: Panel; entry?: Entry; snapshot?: Snapshot }): VNode {
  const { entries } = panel;
  const { stretch } = (snapshot ?? entry) as Snapshot | Entry;
  const event = (entry?.event ?? snapshot?.instance.entry(snapshot.index)) as LogEvent;
  const log = snapshot?.log ?? stretch.logAt(event.seq);
  const input = entry && inputOf(entry);
  const title = event.type === 'trigger' ? triggerText(event) : entry && entryTitle(entry);
  return (
    <div class="heading" tabIndex={0}>
      <div class="title">
        <div>
          <h2>{snapshot ? snapshotName(snapshot) : title}</h2>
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
              onClick={() => (entries.chosen.value = entries.baseline.value = undefined)}
            />
          )}
        </EntryActions>
      </div>
      {input?.value !== undefined && <code class="clipped input">{input.line}</code>}
      {event.type !== 'destroy' && <Chain panel={panel} stretch={stretch} log={log} event={event} />}
      <FindingNotes findings={panel.problems.findingsOn(entry)} />
    </div>
  );
}

function TriggerBody({ panel, entry }: EntryProps): VNode {
  const trigger = entry.event.type === 'trigger' ? entry.event : undefined;
  const payload = trigger?.payload;
  const node = panel.entries.story.value?.nodeOf(entry);
  return (
    <>
      {payload !== undefined && (
        <ValueTree
          label="Payload"
          items={valueItems(payload)}
          whereabouts={{ owner: trigger?.label }}
          onCopy={(what, text) => panel.copy(what, text)}
        />
      )}
      {node?.children ? (
        <Effects panel={panel} node={node} />
      ) : (
        payload === undefined && <p class="note">It has no payload.</p>
      )}
    </>
  );
}

const ABOUT_MARKERS = {
  load: 'The entries after this one belong to that page load.',
  paused: 'These are not listed, but the states after them are complete, and "Why?" still knows of them.',
  lost: 'A page keeps only its latest events for a panel that is not there. The states after this gap are complete. Open the Stellar tab earlier to keep everything.',
};

function MarkerDetails({ panel, entry }: { panel: Panel; entry: Entry<Marker> }): VNode {
  const { event } = entry;
  const node = panel.entries.story.value?.nodeOf(entry);
  return node?.children ? (
    <section class="pane" aria-label="Details">
      <div class="heading">
        <h2>{entryTitle(entry)}</h2>
      </div>
      <Effects panel={panel} node={node} />
    </section>
  ) : (
    <Empty title={entryTitle(entry)}>
      <p>{ABOUT_MARKERS[event.type === 'load' ? event.type : event.why]}</p>
    </Empty>
  );
}
