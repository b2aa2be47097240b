import { exchangeText } from '../../../core/queries/wording.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { causedBy } from '../calls/caused-by.ts';
import { changesBetween } from '../outline/narrow.ts';
import { pageOf } from '../outline/pages.ts';
import type { Item } from '../outline/survey.ts';
import type { Settled } from './settle.ts';

/** The page's changes are a courtesy. `stellar_ui` has the rest. */
const MAX_PAGE_CHARS = 2_000;

export interface Deed {
  seq: number;
  label: string;
  notes: string[];
  settled: Settled;
  limit: number;
  before: Item[];
  after: Item[];
}

function caveats({ log, status }: Recorder, { settled, limit }: Deed): string[] {
  const { timedOut, leaving, pending, others, adopted } = settled;
  const ofNewView = adopted.slice(0, 5).flatMap((seq) => log.exchanges.get(seq) ?? []);
  const lines = [
    leaving && 'The browser is loading another document. Call stellar_ui once it is there.',
    timedOut && `Stopped waiting after ${limit} ms. Raise timeoutMs, or call stellar_http_traffic later.`,
    pending.length > 0 && `Still pending: ${pending.slice(0, 5).join(', ')}.`,
    ofNewView.length > 0 && `After the navigation, with no known cause: ${ofNewView.map(exchangeText).join(', ')}.`,
    others > 0 && `Meanwhile, and not known to be its doing: ${others} other requests or changes.`,
    !status().features.some((kind) => kind.includes('http')) &&
      'Requests are neither shown nor waited for: the app lacks withHttpTrafficMonitoring().',
  ];
  return lines.filter((line) => typeof line === 'string');
}

/** What an act caused. When the budget is short, the page's changes give way first, then the list of effects. */
export function report(recorder: Recorder, deed: Deed, maxChars: number): string {
  const head = [`#${deed.seq} ${deed.label}`, ...deed.notes, ...caveats(recorder, deed)].join('\n');
  const caused = causedBy(recorder, deed.seq, Math.max(40, maxChars - head.length - 1));
  const text = `${head}\n${caused || 'No request, state change or error is known to follow from it.'}`;

  const changes = changesBetween(deed.before, deed.after);
  const room = Math.min(MAX_PAGE_CHARS, maxChars - text.length - 100);
  if (!changes.length || room < 100) return text;
  const { text: lines, count } = pageOf(changes, 0, room, 120);
  const more = count < changes.length ? `\n${changes.length - count} more: call stellar_ui.` : '';
  return `${text}\nOn the page meanwhile (+ added, ~ changed, - gone):\n${lines}${more}`;
}
