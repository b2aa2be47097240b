import type { AriaAttributes, VNode } from 'preact';
import './tree-row.css';

const INDENT = 13;

interface Position {
  item: { children?: unknown };
  branch: { items: { count: number } };
  index: number;
  depth: number;
  open: boolean;
}

/** What tells a screen reader where a row stands in its tree. */
export function treeAttributes({ item, branch, index, depth, open }: Position): AriaAttributes {
  return {
    'aria-level': depth + 1,
    'aria-posinset': index + 1,
    'aria-setsize': branch.items.count,
    'aria-expanded': item.children ? open : undefined,
  };
}

/** A row's indent, and its triangle if it can open. */
export function Twisty({ row: { item, depth } }: { row: Position }): VNode {
  return <span class={item.children ? 'twisty' : 'twisty none'} style={{ marginLeft: `${depth * INDENT}px` }} />;
}
