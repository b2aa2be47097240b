import type { VNode } from 'preact';
import { sameScope, type StoreRow } from '../../model/history/stores.ts';
import type { Panel } from '../../model/panel.ts';
import { Choice } from '../../widgets/controls.tsx';
import { Icon } from '../../widgets/icon.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';

const ALL = 'All stores';
/** A drop-down draws all its options, so it has only the chosen store's latest instances. */
const MOST_INSTANCE_OPTIONS = 50;

interface StoresProps {
  panel: Panel;
  rows: StoreRow[];
}

function choose({ entries }: Panel, row: StoreRow | undefined): void {
  entries.scope.value = row?.scope;
  entries.list.selected.value = undefined;
  // Its state is about to be read, so the page should look for mutation in place.
  void row?.feed.refresh();
}

export function StoreList({ panel, rows }: StoresProps): VNode {
  const scope = panel.entries.scope.value;
  const mutes = panel.history.mutes.value;
  void panel.history.revision.value;

  function draw(index: number): Row {
    const row = rows[index - 1];
    if (!row) return { children: ALL };
    const { store, instance } = row.scope;
    const destroyed = row.instances.every(({ destroyedAt }) => destroyedAt !== undefined);
    return {
      class: instance ? 'store instance' : 'store',
      title: row.instances[0]?.store.description,
      children: (
        <>
          <span class={destroyed ? 'clipped name quiet' : 'clipped name'}>{instance ?? store} </span>
          {!instance && row.feed.frameId > 0 && <span class="clipped quiet">{row.feed.name} </span>}
          {destroyed && <span class="clipped quiet">destroyed </span>}
          {mutes.some(({ kind, name }) => kind === 'store' && name === store) && <Icon name="mute" />}
          <span class="time" title="Changes">
            {row.instances.reduce((sum, { last }) => sum + last, 0).toLocaleString()}
          </span>
        </>
      ),
    };
  }

  return (
    <VirtualList
      label="Stores"
      count={rows.length + 1}
      selected={scope ? rows.findIndex((row) => sameScope(row.scope, scope)) + 1 || -1 : 0}
      row={draw}
      onSelect={(index) => choose(panel, rows[index - 1])}
    />
  );
}

export function StoreChoice({ panel, rows }: StoresProps): VNode {
  const scope = panel.entries.scope.value;
  const instances = rows.filter((row) => row.scope.instance && row.scope.store === scope?.store);
  const offered = new Set(instances.slice(-MOST_INSTANCE_OPTIONS));
  const options = rows
    .filter((row) => !row.scope.instance || offered.has(row))
    .map((row) => {
      const { store, instance, frameId } = row.scope;
      return [row, instance ? `\u2003${instance}` : frameId ? `${store} (${row.feed.name})` : store] as const;
    });
  return (
    <Choice<StoreRow | undefined>
      label="Store"
      options={[[undefined, ALL], ...options]}
      value={rows.find((row) => sameScope(row.scope, scope))}
      onChange={(row) => choose(panel, row)}
    />
  );
}
