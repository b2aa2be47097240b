import type { VNode } from 'preact';
import { type Entry, isMarker, placeOf } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { Button } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { VirtualList } from '../../widgets/virtual-list.tsx';
import { EntryLine } from './entry-line.tsx';

export function Entries({ panel }: { panel: Panel }): VNode {
  const { list, baseline, search, scope } = panel.entries;
  void panel.history.revision.value;
  const shown = list.shown.value;
  const selected = list.selected.value;
  const compared = baseline.value;
  const namesStore = !scope.value;

  function select(index: number, event: MouseEvent | KeyboardEvent): void {
    if (event.shiftKey && selected?.store !== undefined) baseline.value ??= selected;
    list.selected.value = shown[index];
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !(compared ?? selected)) return;
    // Else DevTools would open its console drawer.
    event.stopPropagation();
    (compared ? baseline : list.selected).value = undefined;
  }

  if (!shown.length) {
    return search.value ? (
      <Empty title="No entry matches">
        <p>A search covers the keys and values that an entry changed, and its store, method and triggers.</p>
        <Button label="Clear search" look="outlined" onClick={() => (search.value = '')} />
      </Empty>
    ) : (
      <Empty title="No changes yet">
        <p>Use the app, and each change to its state appears here.</p>
        {scope.value && <Button label="Show all stores" look="outlined" onClick={() => (scope.value = undefined)} />}
      </Empty>
    );
  }
  return (
    <VirtualList
      label="History"
      count={shown.length}
      selected={placeOf(shown, selected)}
      selection={selected ?? shown}
      follow={!selected}
      onSelect={select}
      onKey={onKey}
      row={(index) => {
        const entry = shown[index] as Entry;
        return {
          class: isMarker(entry) ? `entry marker ${entry.event.type}` : 'entry',
          children: <EntryLine entry={entry} namesStore={namesStore} isBaseline={entry === compared} />,
        };
      }}
    />
  );
}
