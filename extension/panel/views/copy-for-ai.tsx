import type { VNode } from 'preact';
import type { Panel } from '../model/panel.ts';
import { Button } from '../widgets/controls.tsx';

interface CopyForAiProps {
  panel: Panel;
  label?: string;
  /** What is copied, as in `the requests`. */
  what: string;
  markdown(): string | Promise<string>;
}

export function CopyForAi({ panel, label = 'Copy for AI', what, markdown }: CopyForAiProps): VNode {
  const hint = `${label}: ${what}, as Markdown`;
  return <Button label={label} icon="copy" show="wide" hint={hint} onClick={() => panel.copy('Markdown', markdown)} />;
}
