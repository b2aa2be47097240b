import type { VNode } from 'preact';
import type { RequestEvent } from '../../../../core/log/events.ts';
import { triggerOf } from '../../../../core/queries/chain.ts';
import { httpForAi } from '../../model/exports.ts';
import { type Entry, exchangeOf, placeOf } from '../../model/history/entry.ts';
import { entryTitle } from '../../model/history/entry-text.ts';
import { shownFeeds } from '../../model/history/stores.ts';
import { outcomeOfExchange } from '../../model/basics/outcome.ts';
import type { Panel } from '../../model/panel.ts';
import { clockText, durationText } from '../../model/basics/time-text.ts';
import { Checkbox, SearchBox, Toolbar } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { Split } from '../../widgets/split.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';
import { CopyForAi } from '../copy-for-ai.tsx';
import { CaptureButtons, CaptureState } from '../capture-controls.tsx';
import type { ViewProps } from '../layout.ts';
import { MissingStep } from '../missing-step.tsx';
import { FindingsFlag } from '../problems/flags.tsx';
import './http.css';
import { RequestDetails } from '../history/request-details.tsx';

export function HttpView({ panel, layout }: ViewProps): VNode {
  const { search, failedOnly, chosen } = panel.requests;
  void panel.history.storesRevision.value;
  const feeds = shownFeeds(panel.tab.connected.value, panel.history);
  const selected = panel.requests.selected.value;
  const narrow = layout === 'narrow';
  if (!feeds.length) return <MissingStep panel={panel} />;
  return (
    <>
      <Toolbar>
        <CaptureButtons panel={panel} />
        <SearchBox label="Filter requests" hint="Method, URL or status" text={search} />
        <Checkbox label="Failed only" checked={failedOnly.value} onChange={(on) => (failedOnly.value = on)} />
        <span class="spacer" />
        <CopyForAi panel={panel} what="the requests" markdown={() => httpForAi(feeds)} />
      </Toolbar>
      <CaptureState panel={panel} />
      <Split
        label="requests"
        stacked={narrow}
        share={panel.preferences[narrow ? 'requestsShareStacked' : 'requestsShare']}
      >
        <Requests panel={panel} />
        {selected && <RequestDetails panel={panel} entry={selected} onClose={() => (chosen.value = undefined)} />}
      </Split>
    </>
  );
}

/** Newest first. */
function Requests({ panel }: { panel: Panel }): VNode {
  const { list, selected, chosen } = panel.requests;
  void panel.history.revision.value;
  const requests = list.shown.value;
  const last = requests.length - 1;
  const place = placeOf(requests, selected.value);
  const at = (row: number): Entry<RequestEvent> => requests[last - row] as Entry<RequestEvent>;

  if (last >= 0) {
    return (
      <VirtualList
        label="Requests"
        count={requests.length}
        selected={place < 0 ? -1 : last - place}
        selection={selected.value}
        growsAtStart
        row={(row) => requestRow(panel, at(row))}
        onSelect={(row) => (chosen.value = at(row))}
      />
    );
  }
  return panel.history.requests.length ? (
    <Empty title="No request matches">
      <p>Every word of the filter must be in the method, URL or status. A word after a minus must not.</p>
    </Empty>
  ) : (
    <Empty title="No requests yet">
      <p>
        Use the app. If its requests do not appear, pass <code>withHttpTrafficMonitoring()</code> to{' '}
        <code>provideStellar</code> or <code>startStellar</code>.
      </p>
    </Empty>
  );
}

function requestRow(panel: Panel, entry: Entry<RequestEvent>): Row {
  const exchange = exchangeOf(entry);
  const { request, response } = exchange;
  const { text, tone } = outcomeOfExchange(exchange);
  const produced = entry.produced?.length;
  return {
    class: 'request',
    title: request.url,
    children: (
      <>
        <span class="time when-wide">{clockText(entry.at)} </span>
        <span class={`status badge ${tone}`}>{text} </span>
        <span class="url clipped">{entryTitle(entry)} </span>
        <FindingsFlag findings={panel.problems.findingsOn(entry)} />
        <span class="trigger clipped quiet when-wide">{triggerOf(entry.stretch.logAt(entry.seq), request)} </span>
        <span class="figure time">{produced && `${produced} ${produced === 1 ? 'change' : 'changes'}`} </span>
        <span class="figure time">{response && durationText(response.duration)}</span>
      </>
    ),
  };
}
