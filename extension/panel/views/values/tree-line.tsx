import type { VNode } from 'preact';
import type { TreeRow } from '../../model/values/tree.ts';
import { BeforeAfter, ValueText } from './value-text.tsx';

const INDENT = 13;
const SIGNS = { added: '+', removed: '−', changed: '~', reordered: '↕', within: '·' };

/** One row of a tree or a diff. The sign in its gutter says what its colour says. */
export function TreeLine({ row: { item, depth, open } }: { row: TreeRow }): VNode {
  const { change, changed, label } = item;
  return (
    <>
      <span class="sign" role={changed && 'img'} aria-label={changed === 'within' ? 'changed within' : changed}>
        {changed && SIGNS[changed]}
      </span>
      <span class={item.children ? 'twisty' : 'twisty none'} style={{ marginLeft: `${depth * INDENT}px` }} />
      {label && <span class="key clipped">{label}: </span>}
      {change?.kind === 'changed' ? (
        <BeforeAfter before={change.before} after={change.after} />
      ) : (
        <span class="clipped content">
          {change?.kind === 'reordered' ? 'reordered' : <ValueText value={item.value} brief={open} />}
        </span>
      )}
      {item.id !== undefined && <span class="tag">id {item.id}</span>}
    </>
  );
}
