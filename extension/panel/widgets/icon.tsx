import type { VNode } from 'preact';

const CIRCLE = 'M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0Z';

/** Outlines on a 16 by 16 grid. */
const OUTLINES = {
  record: CIRCLE,
  stop: CIRCLE,
  clear: `${CIRCLE}M3.8 12.2l8.4-8.4`,
  pause: 'M5.5 3v10M10.5 3v10',
  search: 'M11 7a4 4 0 1 1-8 0 4 4 0 0 1 8 0ZM10 10l3.5 3.5',
  copy: 'M6 2.5h7v9H6zM3.5 5v9h7',
  path: 'M2 3h6M4 3v5h7M7 8v5h7',
  export: 'M8 2v8M4.5 7 8 10.5 11.5 7M3 11.5v2h10v-2',
  import: 'M8 10.5v-8M4.5 5.5 8 2l3.5 3.5M3 11.5v2h10v-2',
  save: 'M2.5 2.5h9l2 2v9h-11zM5 2.5V6h5V2.5M5 13.5v-4h6v4',
  delete: 'M2.5 4h11M6 4V2.5h4V4M4 4v9.5h8V4M6.7 6.5V11M9.3 6.5V11',
  close: 'M4 4l8 8M12 4l-8 8',
  mute: 'M2 6h2.5L8 3v10l-3.5-3H2zM10.5 6l4 4M14.5 6l-4 4',
  muteTrigger: 'M7 1.5 2.5 9h3.5l-.5 5.5L9 8.5M7 1.5 6.7 6H9M10.5 6l4 4M14.5 6l-4 4',
  compare: 'M2.5 5h10M10 2.5 12.5 5 10 7.5M13.5 11h-10M6 8.5 3.5 11 6 13.5',
  travel: 'M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.7M2.5 2.5v3.2h3.2M8 5v3.3l2.2 1.4',
  agent: 'M3 5.5h10v7.5H3zM8 5.5v-3M6 8.3v1.4M10 8.3v1.4M1 8v2.5M15 8v2.5',
  ask: 'M2.5 3h11v8h-7l-4 3z',
  element: 'M6 13H2.5V2.5H13V6M7.5 7.5l6 6M7.5 12V7.5H12',
  warning: 'M8 2.2 14.5 13.5h-13zM8 6.5v3.2M8 11.2v.8',
  error: `${CIRCLE}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  pin: 'M5 2.5h6M6 2.5V7L4 9.5h8L10 7V2.5M8 9.5V14',
  zoomIn: 'M3.5 8h9M8 3.5v9',
  zoomOut: 'M3.5 8h9',
  fit: 'M2 4v8M14 4v8M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2',
  test: 'M5.5 2.5h5M6.5 2.5V7L3 13.5h10L9.5 7V2.5M4.8 10.5h6.4',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.7-4l1.7 1.7M13.5 2.5v3.2h-3.2',
} as const;

export type IconName = keyof typeof OUTLINES;

const FILLS: Partial<Record<IconName, string>> = {
  record: 'M11.5 8a3.5 3.5 0 1 1-7 0 3.5 3.5 0 0 1 7 0Z',
  stop: 'M5.5 5.5h5v5h-5z',
};

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={OUTLINES[name]} />
      {FILLS[name] && <path class="solid" d={FILLS[name]} />}
    </svg>
  );
}
