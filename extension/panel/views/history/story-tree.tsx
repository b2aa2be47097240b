import type { VNode } from 'preact';
import type { LogFinding } from '../../../../core/findings/finding.ts';
import type { Flag } from '../../model/lists/problems.ts';
import type { Panel } from '../../model/panel.ts';
import { keyOf, lineageOf, type StoryNode } from '../../model/story/node.ts';
import type { Story } from '../../model/story/story.ts';
import { moveByKey, rowAt, setOpen } from '../../model/values/tree.ts';
import { treeAttributes } from '../../widgets/tree-row.tsx';
import { type Row, VirtualList } from '../../widgets/virtual-list.tsx';
import { StoryLine } from './story-line.tsx';

interface StoryTreeProps {
  panel: Panel;
  story: Story;
  /** Gets the keys that mean the same in the flat list. */
  onKey(event: KeyboardEvent): void;
}

/** The history, grouped by interaction. */
export function StoryTree({ panel, story, onKey }: StoryTreeProps): VNode {
  const { entries } = panel;
  void panel.history.revision.value;
  const tree = entries.rows.layOut(story, entries.narrowedBy);
  const cursor = entries.rows.cursorIn(story, entries.selected.value);
  const selected = entries.rows.rowOf(tree, cursor);
  const findings = findingsByNode(story, panel.problems.flags.value);

  function select(index: number, open: boolean | undefined, comparing = false): void {
    const row = rowAt(tree, index);
    if (open !== undefined) setOpen(row, open);
    entries.rows.moveTo(row.item.node);
    entries.select(row.item.node.entry, comparing);
  }

  /** A click opens a row. It closes one only on its triangle, or when the row was selected already. */
  function openAfter(event: Event, index: number): boolean | undefined {
    if (event.type !== 'click') return undefined;
    const toggles = index === selected || (event.target as Element).matches('.twisty');
    return toggles ? !rowAt(tree, index).open : true;
  }

  function moveWithin(event: KeyboardEvent): void {
    const move = selected < 0 ? undefined : moveByKey(event.key, rowAt(tree, selected), selected);
    if (!move) return onKey(event);
    event.preventDefault();
    select(move.row, move.open);
  }

  function draw(index: number): Row {
    const row = rowAt(tree, index);
    const { node } = row.item;
    const { type } = node.entry.event;
    return {
      class: `entry story ${type === 'load' || type === 'gap' ? `marker ${type}` : ''} ${row.depth ? '' : 'top'}`,
      ...treeAttributes(row),
      children: <StoryLine panel={panel} row={row} findings={findings.get(node) ?? []} />,
    };
  }

  return (
    <VirtualList
      label="History"
      role="tree"
      count={tree.size}
      selected={selected}
      selection={cursor ? keyOf(cursor) : story}
      follow={!cursor}
      row={draw}
      onSelect={(index, event) => select(index, openAfter(event, index), event.shiftKey)}
      onKey={moveWithin}
    />
  );
}

function findingsByNode(story: Story, flags: readonly Flag[]): Map<StoryNode, LogFinding[]> {
  const byNode = new Map<StoryNode, LogFinding[]>();
  for (const { entry, finding } of flags) {
    const node = story.nodeOf(entry);
    for (const outer of node ? lineageOf(node) : []) {
      if (!byNode.has(outer)) byNode.set(outer, []);
      byNode.get(outer)?.push(finding);
    }
  }
  return byNode;
}
