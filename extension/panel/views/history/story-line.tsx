import type { VNode } from 'preact';
import type { LogEvent } from '../../../../core/log/events.ts';
import type { LogFinding } from '../../../../core/findings/finding.ts';
import { chainOf } from '../../../../core/queries/chain.ts';
import { outcomeOfExchange } from '../../model/basics/outcome.ts';
import { clockText, durationText } from '../../model/basics/time-text.ts';
import { exchangeOf, isMarker, isRequest } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import type { StoryItem, StoryNode } from '../../model/story/node.ts';
import { countText, effectsText, subjectsOf, timeTakenText } from '../../model/story/story-text.ts';
import type { TreeRow } from '../../model/values/tree.ts';
import { Twisty } from '../../widgets/tree-row.tsx';
import { FindingsFlag } from '../problems/flags.tsx';
import { EntryWords } from './entry-line.tsx';

interface StoryLineProps {
  panel: Panel;
  row: TreeRow<StoryItem>;
  /** Those of the row itself and of all beneath it. */
  findings: LogFinding[];
}

/** A row of the grouped history. One at the top, or closed, also says what it led to. */
export function StoryLine({ panel, row, findings }: StoryLineProps): VNode {
  const { node } = row.item;
  const { entry, fold, below } = node;
  const sumsUp = !row.depth || !row.open;
  const exchange = !fold && isRequest(entry) ? exchangeOf(entry) : undefined;
  const outcome = exchange && outcomeOfExchange(exchange);
  const responseTime = exchange?.response ? durationText(exchange.response.duration) : '';
  const subjects = row.open || fold ? [] : subjectsOf(node);
  const origin = originText(node);
  return (
    <>
      <span class="time clock when-wide">{clockText(node.at)} </span>
      <Twisty row={row} />
      <span class="what">
        {origin && <span class="tag">{origin} </span>}
        {outcome && <span class={`badge ${outcome.tone}`}>{outcome.text} </span>}
        {fold?.rule.title ? <span class="quiet">{fold.rule.title} </span> : <EntryWords panel={panel} entry={entry} />}
        {fold && <span class="badge">×{fold.count.toLocaleString()} </span>}
        {subjects.length > 0 && (
          <span class="aside subjects clipped quiet" title={subjects.join(', ')}>
            <span>{subjects.join(', ')} </span>
          </span>
        )}
      </span>
      <FindingsFlag findings={sumsUp ? findings : panel.problems.findingsOn(fold ? undefined : entry)} />
      {sumsUp && !!below?.errors && <span class="badge red">{countText(below.errors, 'error')} </span>}
      {sumsUp && !!below?.failures && <span class="badge red">{below.failures.toLocaleString()} failed </span>}
      {sumsUp && below && (!fold || !row.depth) && <span class="time">{effectsText(below)} </span>}
      <span class="time taken">{responseTime || (sumsUp && !fold && timeTakenText(node))}</span>
    </>
  );
}

/** What the tree's shape cannot say of a row's cause: that it is a guess, a timer, or not known. */
function originText({ entry, parent, inferred, fold }: StoryNode): string {
  if (isMarker(entry) || fold?.rule.title) return '';
  const event = entry.event as LogEvent;
  if (inferred) return 'probably';
  if (event.cause?.via) return 'timer';
  const isAtTop = !(parent?.fold ? parent.parent : parent);
  if (!isAtTop || event.type === 'store' || event.type === 'destroy') return '';
  if (event.type === 'state' && event.note) return '';
  return chainOf(entry.stretch.logAt(entry.seq), event).at(-1)?.text ?? '';
}
