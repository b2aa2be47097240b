import type { VNode } from 'preact';

/** Text such as a path, which loses its start and not its end where there is too little room. */
export function EndKept({ text, kind = '' }: { text: string; kind?: string }): VNode {
  return (
    <span class={`clipped end-kept ${kind}`} title={text}>
      <bdi dir="ltr">{text}</bdi>{' '}
    </span>
  );
}
