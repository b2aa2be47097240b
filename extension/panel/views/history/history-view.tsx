import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { shownFeeds, storeRows } from '../../model/history/stores.ts';
import { Split } from '../../widgets/split.tsx';
import type { ViewProps } from '../layout.ts';
import { MissingStep } from '../missing-step.tsx';
import { PinList } from '../pins/pin-list.tsx';
import { Details } from './details.tsx';
import { Entries } from './entries.tsx';
import { HistoryToolbar } from './history-toolbar.tsx';
import './history.css';
import { StoreChoice, StoreList } from './store-list.tsx';

export function HistoryView({ panel, layout }: ViewProps): VNode {
  const { history, preferences } = panel;
  const connected = panel.tab.connected.value;
  const feeds = shownFeeds(connected, history);
  const scope = panel.entries.scope.value;
  const rows = useMemo(() => storeRows(feeds, scope), [connected, scope, history.storesRevision.value]);
  const narrow = layout === 'narrow';

  const hasState = rows.length > 0 || history.entries.some(({ store }) => store !== undefined);
  if (!feeds.length || !hasState) return <MissingStep panel={panel} />;
  return (
    <>
      <HistoryToolbar panel={panel} feeds={feeds}>
        {layout !== 'wide' && <StoreChoice panel={panel} rows={rows} />}
      </HistoryToolbar>
      <PinList panel={panel} />
      <Split label="stores" share={preferences.storesShare}>
        {layout === 'wide' && <StoreList panel={panel} rows={rows} />}
        <Split label="history" stacked={narrow} share={preferences[narrow ? 'entriesShareStacked' : 'entriesShare']}>
          <Entries panel={panel} />
          <Details panel={panel} />
        </Split>
      </Split>
    </>
  );
}
