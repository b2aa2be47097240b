import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type Encoded, isMark } from '../../../../core/values/encoded.ts';
import { type Path, valueAt } from '../../../../core/values/path.ts';
import { storeForAi } from '../../model/exports.ts';
import { changesMatching, compare, snapshotName, stateOf } from '../../model/history/comparison.ts';
import type { Entry, Snapshot } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { changeItems } from '../../model/values/change-items.ts';
import { findMatches, MOST_MATCHES } from '../../model/values/search.ts';
import { type Items, type Openness, opennessOf } from '../../model/values/tree.ts';
import { highlightsOf, valueItems } from '../../model/values/value-items.ts';
import { Button, SearchBox, Toolbar } from '../../widgets/controls.tsx';
import { Banner } from '../../widgets/messages.tsx';
import { Tabs } from '../../widgets/tabs.tsx';
import { CopyForAi } from '../copy-for-ai.tsx';
import { ValueTree } from '../values/value-tree.tsx';
import { About, Computeds } from './store-facts.tsx';

const TABS = ['Diff', 'State', 'Computeds', 'About'];

interface SnapshotTabsProps {
  panel: Panel;
  snapshot: Snapshot;
  entry?: Entry;
  onWhy(path: Path, about: Snapshot): void;
}

export function SnapshotTabs({ panel, snapshot, entry, onWhy }: SnapshotTabsProps): VNode {
  const { detailsTab } = panel.preferences;
  const { baseline } = panel.entries;
  const search = useSignal('');
  const [shapes] = useState<Openness>({ children: new Map() });
  const tab = TABS.includes(detailsTab.value) ? detailsTab.value : 'Diff';
  const needle = search.value.trim().toLowerCase();
  const { instance, index, stretch } = snapshot;
  const other = baseline.value === entry ? undefined : panel.entries.snapshotOf(baseline.value);
  const { from, to, changes } = useMemo(
    () => (entry?.event.type === 'destroy' && !other ? { to: snapshot, changes: [] } : compare(snapshot, other)),
    [instance, index, entry, other?.instance, other?.index],
  );
  const isDiff = tab === 'Diff' && !!from;
  const shown = isDiff ? to : snapshot;

  const { items, note } = useMemo((): { items?: Items; note?: string } => {
    if (tab !== 'Diff' && tab !== 'State') return {};
    const state = stateOf(shown);
    if (isDiff) {
      const matching = changesMatching(changes, needle);
      if (matching.length) return { items: changeItems(matching, state) };
      return { note: changes.length ? 'No change matches the search.' : 'The two states are the same.' };
    }
    const found = needle ? findMatches(state, needle) : undefined;
    if (found?.count === 0) return { note: 'No key or value matches the search.' };
    const highlights = highlightsOf(to.instance === instance && to.index === index ? changes : []);
    const items = valueItems(state, { highlights, matches: found?.matches });
    if (found?.count === MOST_MATCHES) return { items, note: `The first ${MOST_MATCHES} matches.` };
    return { items, note: tab === 'Diff' ? 'There is no change to show, so this is the whole state.' : undefined };
  }, [changes, tab, needle]);

  function peekAt(path: Path): (() => Promise<string>) | undefined {
    const { feed } = shown.stretch;
    const live = feed.connected ? feed.log?.instances.get(shown.instance.id) : undefined;
    const there: Encoded | undefined =
      live && live.destroyedAt === undefined ? valueAt(live.stateAt(), path) : undefined;
    return isMark(there) ? () => feed.act('peek', { instance: shown.instance.id, path }) : undefined;
  }

  return (
    <>
      {baseline.value && (
        <Banner tone="info">
          <p>
            {other && from
              ? `Comparing ${snapshotName(from)} → ${snapshotName(to)}`
              : 'Select another entry to compare with this one.'}
          </p>
          <Button label="End comparison" icon="close" show="icon" onClick={() => (baseline.value = undefined)} />
        </Banner>
      )}
      <Toolbar>
        <Tabs label="Details" tabs={TABS} current={tab} onChange={(next) => (detailsTab.value = next)} />
        {(items || note) && <SearchBox label="Search state" hint="Key or value" text={search} />}
        <span class="spacer" />
        <CopyForAi panel={panel} what={instance.store.name} markdown={() => storeForAi(snapshot)} />
      </Toolbar>
      {note && <p class="note">{note}</p>}
      {items && (
        <ValueTree
          key={`${isDiff} ${instance.id} ${needle}`}
          label={isDiff ? 'Diff' : 'State'}
          items={items}
          openness={needle ? undefined : opennessOf(shapes, `${isDiff} ${instance.store.name}`)}
          subject={entry ?? instance}
          onCopy={(what, text) => panel.copy(what, text)}
          onWhy={(path) => onWhy(path, shown)}
          peekAt={peekAt}
        />
      )}
      {tab === 'Computeds' && <Computeds key={instance} panel={panel} feed={stretch.feed} id={instance.id} />}
      {tab === 'About' && <About snapshot={snapshot} />}
    </>
  );
}
