import { oneLine, preview } from '../queries/text.ts';
import type { Json } from '../values/encoded.ts';
import type { Differing } from './difference.ts';

const VALUE_CHARS = 120;

export const sideText = (value: Json | undefined): string =>
  value === undefined ? 'nothing' : preview(value, VALUE_CHARS);

/** As in `CartStore total: 40 → 55`. */
export function differingText(differing: Differing): string {
  switch (differing.kind) {
    case 'state': {
      const { store, path, before, after, lasts } = differing;
      return `${oneLine(`${store} ${path}`.trim())}: ${sideText(before)} → ${sideText(after)}${lasts ? '' : ' (not at the end)'}`;
    }
    case 'request': {
      const { request, change, before, after } = differing;
      const how = change === 'changed' ? `: ${sideText(before)} → ${sideText(after)}` : '';
      return `request ${oneLine(request)} ${change}${how}`;
    }
    case 'finding':
      return `finding ${differing.finding} ${differing.change === 'went' ? 'is gone' : 'is new'}: ${oneLine(differing.text, 600)}`;
    case 'step':
      return differing.change === 'went' ? 'this step was not done' : 'this step came';
  }
}
