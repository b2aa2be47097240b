import type { VNode } from 'preact';
import type { TreeRow } from '../../model/values/tree.ts';
import { EndKept } from '../../widgets/end-kept.tsx';
import { Twisty } from '../../widgets/tree-row.tsx';
import { BeforeAfter, ValueText } from './value-text.tsx';

const SIGNS = { added: '+', removed: '−', changed: '~', reordered: '↕', within: '·' };

/** One row of a tree or a diff. The sign in its gutter says what its colour says. */
export function TreeLine({ row }: { row: TreeRow }): VNode {
  const { item, open } = row;
  const { change, changed, label } = item;
  return (
    <>
      <span class="sign" role={changed && 'img'} aria-label={changed === 'within' ? 'changed within' : changed}>
        {changed && SIGNS[changed]}
      </span>
      <Twisty row={row} />
      {label && <EndKept kind="key" text={`${label}:`} />}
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
