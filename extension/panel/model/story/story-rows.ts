import { signal } from '@preact/signals';
import type { Entry } from '../history/entry.ts';
import { type Branch, layOut, type Openness, opennessOf, rowOf } from '../values/tree.ts';
import { keyOf, lineageOf, type StoryItem, storyItems, type StoryNode } from './node.ts';
import type { Story } from './story.ts';

const allClosed = (): Openness => ({ children: new Map() });

/** Which of a story's rows are open, and which one stands for the selected entry. It outlasts each story. */
export class StoryRows {
  /** Changes whenever a row opens or closes, or the cursor moves between a fold and its member. */
  readonly revision = signal(0);
  private readonly whole = allClosed();
  /** What a search opens is forgotten with that search. */
  private narrowed = { by: '', openness: allClosed() };
  /** The entry that was selected by way of its fold's row. */
  private selectedByFold?: Entry;

  /** `narrowedBy` names the search or store that the story is of. Such a story begins with all its rows open. */
  layOut({ roots }: Story, narrowedBy: string): Branch<StoryItem> {
    void this.revision.value;
    return layOut(storyItems(roots, !!narrowedBy), this.opennessFor(narrowedBy));
  }

  /** The node that the cursor is on, given the selected entry. */
  cursorIn(story: Story, selected: Entry | undefined): StoryNode | undefined {
    const node = selected && story.nodeOf(selected);
    return selected === this.selectedByFold && node?.parent?.fold ? node.parent : node;
  }

  rowOf(tree: Branch<StoryItem>, node: StoryNode | undefined): number {
    return node ? rowOf(tree, lineageOf(node).map(keyOf)) : -1;
  }

  moveTo({ fold, entry }: StoryNode): void {
    this.selectedByFold = fold && entry;
    this.revision.value++;
  }

  /** Opens all that hides a node. */
  openTo(node: StoryNode, narrowedBy: string): void {
    let openness = this.opennessFor(narrowedBy);
    for (const outer of lineageOf(node).slice(0, -1)) {
      openness = opennessOf(openness, keyOf(outer));
      openness.open = true;
    }
    this.moveTo(node);
  }

  private opennessFor(narrowedBy: string): Openness {
    if (!narrowedBy) return this.whole;
    if (this.narrowed.by !== narrowedBy) this.narrowed = { by: narrowedBy, openness: allClosed() };
    return this.narrowed.openness;
  }
}
