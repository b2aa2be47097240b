import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import { type Entry, isMarker } from '../../model/history/entry.ts';
import { causeBadge, changedPaths, entryTitle } from '../../model/history/entry-text.ts';
import { clockText } from '../../model/basics/time-text.ts';

interface EntryLineProps {
  entry: Entry;
  namesStore: boolean;
  isBaseline?: boolean;
}

export function EntryLine({ entry, namesStore, isBaseline }: EntryLineProps): VNode {
  const { event, stretch, seq, store, index } = entry;
  const cause = isMarker(entry) ? undefined : causeBadge(stretch.logAt(seq), event as LogEvent);
  const own = store !== undefined && 'instance' in event && stretch.nameOf(event.instance, store);
  const name = (namesStore || own !== store) && own;
  const tone = event.type === 'trigger' ? (event.kind === 'error' ? 'red' : 'blue') : '';
  return (
    <>
      <span class="time">{clockText(entry.at)} </span>
      {isBaseline && <span class="badge blue">compared </span>}
      <span class="what clipped">
        {name && <strong>{name} </strong>}
        {stretch.feed.frameId > 0 && event.type !== 'load' && <span class="quiet">({stretch.feed.name}) </span>}
        {!namesStore && index !== undefined && <span class="quiet">#{index} </span>}
        <span class={tone}>{entryTitle(entry)} </span>
        {event.type === 'state' && <span class="quiet mono">{changedPaths(event)} </span>}
      </span>
      {cause && (
        <span class={`cause ${cause.tone ? `badge ${cause.tone}` : 'quiet'}`} title={cause.text + cause.status}>
          <span class="clipped">{cause.text}</span>
          {cause.status}
        </span>
      )}
    </>
  );
}
