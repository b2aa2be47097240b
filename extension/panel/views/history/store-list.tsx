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

const storeOf = ({ scope }: StoreRow): string | undefined => (typeof scope === 'object' ? scope.store : undefined);

function choose({ entries, tab }: Panel, row: StoreRow | undefined): void {
  const scope = row?.scope;
  entries.scope.value = scope;
  entries.select(undefined);
  // Its state is about to be read, so the page should look for mutation in place.
  if (typeof scope === 'object') void tab.feedAt(scope.frameId)?.refresh();
}

export function StoreList({ panel, rows }: StoresProps): VNode {
  const scope = panel.entries.scope.value;
  const mutes = panel.history.mutes.value;
  void panel.history.revision.value;

  function draw(index: number): Row {
    const row = rows[index - 1];
    if (!row) return { children: ALL };
    const store = storeOf(row);
    const destroyed = row.instances.every(({ destroyedAt }) => destroyedAt !== undefined);
    return {
      class: `store depth-${row.depth}`,
      title: store === undefined ? "Components' own state" : (row.instances[0]?.store.description ?? row.name),
      children: (
        <>
          <span class={destroyed ? 'clipped name quiet' : 'clipped name'}>{row.name} </span>
          {row.subframe && <span class="clipped quiet">{row.subframe.name} </span>}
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
  const chosen = rows.find((row) => sameScope(row.scope, panel.entries.scope.value));
  const isInstance = ({ scope }: StoreRow): boolean => typeof scope === 'object' && !!scope.instance;
  const instances = rows.filter((row) => isInstance(row) && storeOf(row) === (chosen && storeOf(chosen)));
  const offered = new Set([chosen, ...instances.slice(-MOST_INSTANCE_OPTIONS)]);
  const textOf = ({ name, depth, subframe }: StoreRow): string =>
    '\u2003'.repeat(depth) + (subframe ? `${name} (${subframe.name})` : name);
  const options = rows.filter((row) => !isInstance(row) || offered.has(row)).map((row) => [row, textOf(row)] as const);
  return (
    <Choice<StoreRow | undefined>
      label="Store"
      options={[[undefined, ALL], ...options]}
      value={chosen}
      onChange={(row) => choose(panel, row)}
    />
  );
}
