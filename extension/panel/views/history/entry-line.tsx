import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import { triggerText } from '../../../../core/queries/chain.ts';
import { clockText } from '../../model/basics/time-text.ts';
import { actionOf, type Entry, isError, isMarker } from '../../model/history/entry.ts';
import { changedPaths } from '../../model/history/changed-paths.ts';
import { causeBadge, entryTitle } from '../../model/history/entry-text.ts';
import type { Panel } from '../../model/panel.ts';
import { EndKept } from '../../widgets/end-kept.tsx';
import { FindingsFlag } from '../problems/flags.tsx';

interface LineProps {
  panel: Panel;
  entry: Entry;
}

/** A row of the flat list. */
export function EntryLine({ panel, entry }: LineProps): VNode {
  const { event, stretch, seq } = entry;
  const cause = isMarker(entry) ? undefined : causeBadge(stretch.logAt(seq), event as LogEvent);
  return (
    <>
      <span class="time clock">{clockText(entry.at)} </span>
      <span class="what">
        <EntryWords panel={panel} entry={entry} />
      </span>
      <FindingsFlag findings={panel.problems.findingsOn(entry)} />
      {cause && (
        <span class={`cause ${cause.tone ? `badge ${cause.tone}` : 'quiet'}`} title={cause.text + cause.status}>
          <span class="clipped">{cause.text}</span>
          {cause.status}
        </span>
      )}
    </>
  );
}

function toneOf(entry: Entry): string {
  if (isError(entry)) return 'red';
  if (entry.event.type === 'trigger' && entry.event.kind === 'console') return 'yellow';
  return actionOf(entry) ? 'blue' : '';
}

/** What happened: the store, its action or method, and the paths; or the trigger or request. */
export function EntryWords({ panel: { entries }, entry }: LineProps): VNode {
  const { event, stretch, store, index } = entry;
  const isOneStore = typeof entries.scope.value === 'object';
  const own = store !== undefined && 'instance' in event && stretch.nameOf(event.instance, store);
  const name = (!isOneStore || own !== store) && own;
  const title = event.type === 'trigger' && entries.story.value ? triggerText(event) : entryTitle(entry);
  // One store takes all the actions of a Redux app, so there its name is the first thing to give way.
  const actionLeads = !!entries.story.value && event.type === 'state' && !!actionOf(entry);
  const aside = event.type === 'state' && [actionLeads && name, changedPaths(event)].filter(Boolean).join(': ');
  return (
    <>
      {entry === entries.baseline.value && <span class="badge blue">compared </span>}
      <span class="clipped words" title={title}>
        {name && !actionLeads && <strong>{name} </strong>}
        {stretch.feed.frameId > 0 && event.type !== 'load' && <span class="quiet">({stretch.feed.name}) </span>}
        {isOneStore && index !== undefined && <span class="quiet">#{index} </span>}
        <span class={toneOf(entry)}>{title} </span>
      </span>
      {aside && <EndKept kind="aside quiet mono" text={aside} />}
    </>
  );
}
