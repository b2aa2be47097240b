import { firstWhere } from '../basics/first-where.ts';
import type { Entry } from '../history/entry.ts';
import type { Items } from '../values/tree.ts';
import type { FoldRule } from './fold-rules.ts';
import type { Tally } from './tally.ts';

/** A row of the story: an entry with all that it led to, or a fold of entries that are alike. */
export interface StoryNode {
  /** For a fold, that of the member which speaks for it. An action shares its row with the change that it made, which then stands here. */
  entry: Entry;
  /** The time and `seq` of the entry that began the row. They order it among its siblings, and name it. */
  readonly at: number;
  readonly seq: number;
  /** `count` is of its members, or of a timer's turns where each made several. */
  readonly fold?: { rule: FoldRule; count: number };
  /** The link to its parent is likely, but not certain. */
  inferred?: boolean;
  parent?: StoryNode;
  children?: StoryNode[];
  /** What all its descendants come to. */
  below?: Tally;
  /** For a request, what its ancestors have counted it as. */
  counted?: Tally;
}

export interface StoryItem {
  key: string;
  node: StoryNode;
  opensByItself: boolean;
  children?: () => Items<StoryItem>;
}

/** It begins with the node's time, by which it is found again, and is the same in each story of one history. */
export function keyOf({ at, seq, fold }: StoryNode): string {
  return `${at} ${seq}${fold ? ' fold' : ''}`;
}

/** A node's ancestors and itself, the outermost first. */
export function lineageOf(node: StoryNode): StoryNode[] {
  const lineage = [node];
  for (let outer = node.parent; outer; outer = outer.parent) lineage.unshift(outer);
  return lineage;
}

export function insertByTime(siblings: StoryNode[], node: StoryNode): void {
  const isLater = ({ at, seq }: StoryNode): boolean => at > node.at || (at === node.at && seq > node.seq);
  siblings.splice(firstWhere(siblings, isLater), 0, node);
}

/** An interaction waits to be opened, and then shows its whole tree but for the folds. `allOpen` is for a search. */
export function storyItems(nodes: readonly StoryNode[], allOpen: boolean): Items<StoryItem> {
  return {
    count: nodes.length,
    at(index) {
      // A list may scroll between a fold that takes rows away and the next layout.
      const node = (nodes[index] ?? nodes.at(-1)) as StoryNode;
      const { children, parent, fold } = node;
      const isInsideInteraction = !!parent && !parent.fold;
      return {
        key: keyOf(node),
        node,
        opensByItself: allOpen || (isInsideInteraction && !fold),
        children: children && (() => storyItems(children, allOpen)),
      };
    },
    indexOf(key) {
      const [at = 0, seq = 0] = key.split(' ').map(Number);
      const first = firstWhere(nodes, (node) => node.at > at || (node.at === at && node.seq >= seq));
      for (let index = first; nodes[index]?.at === at; index++) {
        if (keyOf(nodes[index] as StoryNode) === key) return index;
      }
      return -1;
    },
  };
}
