import type { Log } from '../../../core/log/log.ts';
import { requestLine } from '../../../core/markdown/state.ts';
import { triggerText } from '../../../core/queries/chain.ts';
import { snapshotName } from '../../../core/queries/requests.ts';
import { exchangeText } from '../../../core/queries/request-wording.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { causedBy } from '../calls/caused-by.ts';
import { changesBetween } from '../outline/narrow.ts';
import { pageOf } from '../outline/pages.ts';
import type { Item } from '../outline/survey.ts';
import type { Settled } from './settle.ts';

/** The page's changes are a courtesy. `stellar_ui` has the rest. */
const MAX_PAGE_CHARS = 2_000;
const MAX_UNLINKED = 8;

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
  const { timedOut, leaving, pending, others, adopted, clockStands } = settled;
  const ofNewView = adopted.slice(0, 5).flatMap((seq) => log.exchanges.get(seq) ?? []);
  const lines = [
    leaving && 'The browser is loading another document. Call stellar_ui once it is there.',
    timedOut && `Stopped waiting after ${limit} ms. Raise timeoutMs, or call stellar_http_traffic later.`,
    clockStands && "The page's clock is paused, so its timers do not fire.",
    pending.length > 0 && `Still pending: ${pending.slice(0, 5).join(', ')}.`,
    ofNewView.length > 0 && `After the navigation, with no known cause: ${ofNewView.map(exchangeText).join(', ')}.`,
    others > 0 && `Meanwhile, and not known to be its doing: ${others} other requests or changes.`,
    !status().features.some((kind) => kind.includes('http')) &&
      'Requests are neither shown nor waited for: the app lacks withHttpTrafficMonitoring().',
  ];
  return lines.filter((line) => typeof line === 'string');
}

function unlinkedText(log: Log, seq: number): string | undefined {
  const event = log.get(seq);
  const exchange = log.exchanges.get(seq);
  if (exchange) return requestLine(log, exchange);
  if (event?.type === 'trigger') return triggerText(event);
  return event?.type === 'state' ? `a change of ${snapshotName(log, event)}` : undefined;
}

/** Requests go first, since one that writes matters most. */
function unlinkedLines({ log }: Recorder, { unlinked }: Settled): string[] {
  const isRequest = (seq: number): number => Number(log.exchanges.has(seq));
  const lines = [...unlinked]
    .sort((a, b) => isRequest(b) - isRequest(a))
    .flatMap((seq) => unlinkedText(log, seq) ?? []);
  if (lines.length > MAX_UNLINKED)
    lines.splice(MAX_UNLINKED, Infinity, `${lines.length - MAX_UNLINKED} more: see stellar_events.`);
  return lines.length
    ? ['Meanwhile, unlinked: these may or may not be its doing.', ...lines.map((line) => `- ${line}`)]
    : [];
}

/** What an act caused. When the budget is short, the page's changes give way first, then the list of effects. */
export function report(recorder: Recorder, deed: Deed, maxChars: number): string {
  const head = [`#${deed.seq} ${deed.label}`, ...deed.notes, ...caveats(recorder, deed)].join('\n');
  const caused = causedBy(recorder, deed.seq, Math.max(40, maxChars - head.length - 1));
  const unlinked = unlinkedLines(recorder, deed.settled);
  const nothing = unlinked.length ? [] : ['No request, state change or error is known to follow from it.'];
  const text = [head, ...(caused ? [caused] : nothing), ...unlinked].join('\n');

  const changes = changesBetween(deed.before, deed.after);
  const room = Math.min(MAX_PAGE_CHARS, maxChars - text.length - 100);
  if (!changes.length || room < 100) return text;
  const { text: lines, count } = pageOf(changes, 0, room, 120);
  const more = count < changes.length ? `\n${changes.length - count} more: call stellar_ui.` : '';
  return `${text}\nOn the page meanwhile (+ added, ~ changed, - gone):\n${lines}${more}`;
}
