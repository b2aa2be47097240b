import type { Panel } from '../model/panel.ts';

/** `narrow` stacks its panes, `medium` has two side by side, and `wide` adds a sidebar. */
export type Layout = 'narrow' | 'medium' | 'wide';

export interface ViewProps {
  panel: Panel;
  layout: Layout;
}

export function layoutFor(width: number): Layout {
  return width >= 960 || !width ? 'wide' : width >= 720 ? 'medium' : 'narrow';
}
