import type { VNode } from 'preact';
import { type Encoded, isMark, MARK } from '../../../../core/values/encoded.ts';
import { preview } from '../../model/values/preview.ts';

export function ValueText({ value, brief }: { value: Encoded | undefined; brief?: boolean }): VNode {
  const { text, kind } = preview(value, brief);
  const mark = isMark(value) && value[MARK];
  return (
    <>
      <span class={`value ${kind}`}>{text}</span>
      {mark && !text.includes(mark) && <span class="tag">{mark}</span>}
    </>
  );
}

export function BeforeAfter({ before, after }: { before?: Encoded; after?: Encoded }): VNode {
  return (
    <>
      <del class="clipped">
        <ValueText value={before} />
      </del>
      {' → '}
      <ins class="clipped">
        <ValueText value={after} />
      </ins>
    </>
  );
}
