import type { VNode } from 'preact';
import { type Entry, isMarker, placeOf } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { Button } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import { VirtualList } from '../../widgets/virtual-list.tsx';
import { EntryLine } from './entry-line.tsx';
import { StoryTree } from './story-tree.tsx';

export function Entries({ panel }: { panel: Panel }): VNode {
  const { entries } = panel;
  void panel.history.revision.value;
  const story = entries.story.value;
  const shown = entries.flat.shown.value;
  const selected = entries.selected.value;

  function onKey(event: KeyboardEvent): void {
    // Else DevTools would open its console drawer.
    if (event.key === 'Escape' && entries.stepBack()) event.stopPropagation();
  }

  if (!(story?.roots ?? shown).length) return <NoEntries panel={panel} />;
  if (story) return <StoryTree panel={panel} story={story} onKey={onKey} />;
  return (
    <VirtualList
      label="History"
      count={shown.length}
      selected={placeOf(shown, selected)}
      selection={selected ?? shown}
      follow={!selected}
      onSelect={(index, event) => entries.select(shown[index], event.shiftKey)}
      onKey={onKey}
      row={(index) => {
        const entry = shown[index] as Entry;
        return {
          class: isMarker(entry) ? `entry marker ${entry.event.type}` : 'entry',
          children: <EntryLine panel={panel} entry={entry} />,
        };
      }}
    />
  );
}

function NoEntries({ panel }: { panel: Panel }): VNode {
  const { search, scope } = panel.entries;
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
