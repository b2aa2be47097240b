import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Body, RequestEvent } from '../../../../core/log/events.ts';
import { urlParts } from '../../../../core/queries/operations.ts';
import type { Encoded } from '../../../../core/values/encoded.ts';
import { type Entry, exchangeOf } from '../../model/history/entry.ts';
import { changedPaths } from '../../model/history/changed-paths.ts';
import { entryTitle } from '../../model/history/entry-text.ts';
import { errorOf, outcomeOfExchange } from '../../model/basics/outcome.ts';
import type { Panel } from '../../model/panel.ts';
import { durationText } from '../../model/basics/time-text.ts';
import { valueItems } from '../../model/values/value-items.ts';
import { Button, Link, Toolbar } from '../../widgets/controls.tsx';
import { Tabs } from '../../widgets/tabs.tsx';
import { EntryActions } from './entry-actions.tsx';
import { Chain } from './provenance.tsx';
import { FindingNotes } from '../problems/flags.tsx';
import { ValueTree } from '../values/value-tree.tsx';

const TABS = ['Response', 'Payload', 'Headers'] as const;
const MOST_LINKS = 50;

interface RequestDetailsProps {
  panel: Panel;
  entry: Entry<RequestEvent>;
  onClose(): void;
}

export function RequestDetails({ panel, entry, onClose }: RequestDetailsProps): VNode {
  const tab = useSignal<(typeof TABS)[number]>('Response');
  void panel.history.revision.value;
  const { stretch, seq, produced = [] } = entry;
  const log = stretch.logAt(seq);
  const exchange = exchangeOf(entry);
  const { request, response, requestBody, responseBody } = exchange;
  const { text, tone } = outcomeOfExchange(exchange);
  const headers: Encoded = { request: request.headers ?? {}, response: response?.headers ?? {} };
  const shown: { value?: Encoded; note: string } = {
    Response: describeBody(responseBody, response ? 'The app read no body.' : 'No response yet.'),
    Payload: describeBody(requestBody, 'The request has no body.'),
    Headers: { value: headers, note: 'Those that the app set or could read. The browser adds others.' },
  }[tab.value];

  return (
    <section class="pane" aria-label="Request details">
      <div class="heading" tabIndex={0}>
        <div class="title">
          <div>
            <h2 title={request.url}>{entryTitle(entry)}</h2> <span class={`badge ${tone}`}>{text}</span>{' '}
            <span class="quiet">
              {[
                errorOf(exchange),
                response && durationText(response.duration),
                request.transport,
                urlParts(request.url).host,
              ]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </div>
          <EntryActions panel={panel} log={log} event={request}>
            <Button label="Close" icon="close" show="icon" onClick={onClose} />
          </EntryActions>
        </div>
        <Chain panel={panel} stretch={stretch} log={log} event={request} />
        <FindingNotes findings={panel.problems.findingsOn(entry)} />
        <ul class="quiet" aria-label="Changes produced">
          {produced.slice(0, MOST_LINKS).map((change) => (
            <li>
              {'→ '}
              <Link onClick={() => panel.reveal(change)}>
                {change.store} #{change.index} {entryTitle(change)}
              </Link>{' '}
              {change.event.type === 'state' && <code>{changedPaths(change.event)}</code>}
            </li>
          ))}
          {produced.length > MOST_LINKS && <li>and {produced.length - MOST_LINKS} more</li>}
          {response && !produced.length && <li>The history has no change that it produced.</li>}
        </ul>
      </div>
      <Toolbar>
        <Tabs label="Request details" tabs={TABS} current={tab.value} onChange={(next) => (tab.value = next)} />
      </Toolbar>
      {shown.note && <p class="note">{shown.note}</p>}
      {shown.value !== undefined && (
        <ValueTree
          key={tab.value}
          label={tab.value}
          items={valueItems(shown.value)}
          onCopy={(what, copied) => panel.copy(what, copied)}
        />
      )}
    </section>
  );
}

function describeBody(body: Body | undefined, absent: string): { value?: Encoded; note: string } {
  if (!body) return { note: absent };
  const { contentType, size, truncated, value } = body;
  const facts = [
    contentType,
    size !== undefined && `${size.toLocaleString()} bytes`,
    truncated && 'truncated',
    value === undefined && 'content not recorded',
  ];
  return { value, note: facts.filter(Boolean).join(' · ') };
}
