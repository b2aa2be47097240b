import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isMark } from '../../../../core/values/encoded.ts';
import { type Path, valueAt } from '../../../../core/values/path.ts';
import { storeForAi } from '../../model/exports.ts';
import { compare, type Comparison, snapshotName } from '../../model/history/comparison.ts';
import type { Entry, Snapshot } from '../../model/history/entry.ts';
import { inputOf } from '../../model/history/input.ts';
import { diffView, type StateView, stateView } from '../../model/history/state-view.ts';
import type { Panel } from '../../model/panel.ts';
import { type Openness, opennessOf } from '../../model/values/tree.ts';
import { valueItems } from '../../model/values/value-items.ts';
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
  const input = entry && inputOf(entry);
  const tabs = input?.value === undefined ? TABS : TABS.toSpliced(2, 0, input.kind);
  const tab = tabs.includes(detailsTab.value) ? detailsTab.value : 'Diff';
  const needle = search.value.trim().toLowerCase();
  const { instance, index, stretch } = snapshot;
  const other = baseline.value === entry ? undefined : panel.entries.snapshotOf(baseline.value);
  const comparison = useMemo(
    (): Comparison =>
      entry?.event.type === 'destroy' && !other ? { to: snapshot, changes: [] } : compare(snapshot, other),
    [instance, index, entry, other?.instance, other?.index],
  );
  const { from, to } = comparison;
  const isDiff = tab === 'Diff' && !!from;
  const shown = isDiff ? to : snapshot;

  const { items, note } = useMemo((): StateView => {
    if (tab === 'Diff') return diffView(comparison, needle);
    return tab === 'State' ? stateView(snapshot, comparison, needle) : {};
  }, [comparison, tab, needle]);

  function peekAt(path: Path): (() => Promise<string>) | undefined {
    const { feed } = shown.stretch;
    const live = feed.connected ? feed.log?.instances.get(shown.instance.id) : undefined;
    if (!live || live.destroyedAt !== undefined || !isMark(valueAt(live.stateAt(), path))) return undefined;
    return () => feed.act('peek', { instance: live.id, path });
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
        <Tabs label="Details" tabs={tabs} current={tab} onChange={(next) => (detailsTab.value = next)} />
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
          whereabouts={{ declared: !instance.store.found, owner: instance.store.name }}
          pinning={{ has: (path) => !!panel.pins.find(shown, path), toggle: (path) => panel.pins.toggle(shown, path) }}
          peekAt={peekAt}
        />
      )}
      {tab === input?.kind && input.value !== undefined && (
        <ValueTree
          label={tab}
          items={valueItems(input.value)}
          whereabouts={{ owner: input.name }}
          onCopy={(what, text) => panel.copy(what, text)}
        />
      )}
      {tab === 'Computeds' && <Computeds key={instance} panel={panel} feed={stretch.feed} id={instance.id} />}
      {tab === 'About' && <About snapshot={snapshot} />}
    </>
  );
}
