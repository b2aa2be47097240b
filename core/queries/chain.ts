import type { LogEvent, TriggerEvent, TriggerKind } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { exchangeLink } from './request-wording.ts';
import { oneLine, preview } from './text.ts';

const MAX_LINKS = 24;

/** One step back along a chain of causes. A response and its request are one step. */
export interface Link {
  /** `earlier` stands for causes that the log no longer holds, or that lie too far back to list. */
  type: TriggerKind | 'http' | 'state' | 'timer' | 'unknown' | 'earlier';
  text: string;
  /** The event. For `http`, the request. */
  seq?: number;
  inferred?: true;
}

export const EARLIER: Link = { type: 'earlier', text: 'earlier events' };

/** An event that the app's code dispatched, as against one that came from outside. */
export function isDispatched(type: Link['type']): boolean {
  return type === 'ngrx-event' || type === 'action';
}

/** Whether a trigger begins a chain even with no cause of its own, as a click does and an action does not. */
export function isRoot(event: LogEvent): boolean {
  return event.type === 'trigger' && !isDispatched(event.kind) && event.kind !== 'console';
}

/** As in `click "Add"`, `[Cart] Added` or `page load`. */
export function triggerText({ kind, label }: TriggerEvent, colon = ''): string {
  if (kind === 'load') return 'page load';
  if (!label) return kind;
  return isDispatched(kind) ? oneLine(label) : `${kind}${colon} ${preview(label, 200)}`;
}

/** The link that a cause makes, and the event whose own cause comes next. */
function stepTo(log: Log, cause: LogEvent): { link: Link; from: LogEvent } {
  const exchange = log.exchanges.get('request' in cause ? cause.request : cause.seq);
  if (exchange) {
    const { request } = exchange;
    return { link: { type: 'http', text: exchangeLink(log, exchange), seq: request.seq }, from: request };
  }
  const { seq } = cause;
  if (cause.type === 'trigger') return { link: { type: cause.kind, text: triggerText(cause), seq }, from: cause };
  const what = oneLine('instance' in cause ? cause.instance : 'state');
  return { link: { type: 'state', text: `a change of ${what}`, seq }, from: cause };
}

/** The causes of an event, nearest first. It ends at something from outside the app, or says why it cannot. */
export function chainOf(log: Log, event: LogEvent): Link[] {
  const links: Link[] = [];
  for (let effect = event; ;) {
    const { seq, via, inferred } = effect.cause ?? {};
    if (via) links.push({ type: via, text: via });
    if (!seq) return via || isRoot(effect) ? links : [...links, { type: 'unknown', text: 'unknown cause' }];
    const cause = log.get(seq);
    if (!cause || links.length >= MAX_LINKS) return [...links, EARLIER];
    const { link, from } = stepTo(log, cause);
    links.push({ ...link, inferred });
    effect = from;
  }
}

/** The action or NgRx event that an event is the direct work of. */
export function actionBehind(log: Log, event: LogEvent): TriggerEvent | undefined {
  const cause = log.get(event.cause?.seq);
  return cause?.type === 'trigger' && isDispatched(cause.kind) ? cause : undefined;
}

/** As in ` ← POST /api/cart (201, 84 ms) ← click "Add"`, with its leading space. */
export function chainText(log: Log, event: LogEvent): string {
  return chainOf(log, event)
    .map(({ text, inferred }) => ` ← ${inferred ? 'probably ' : ''}${text}`)
    .join('');
}

/** What set an event off, in short: `click: "Add"`, `[Cart] Added`, `[Cart] Added — click: "Add"` or `timer`. */
export function triggerOf(log: Log, event: LogEvent): string | undefined {
  const links = chainOf(log, event);
  const triggers = links.map(({ seq }) => log.get(seq)).filter((cause) => cause?.type === 'trigger');
  const dispatched = triggers.find(({ kind }) => isDispatched(kind));
  const outside = triggers.findLast(({ kind }) => !isDispatched(kind));
  const parts = [
    dispatched && triggerText(dispatched),
    outside ? triggerText(outside, ':') : links.find(({ type }) => type === 'timer')?.text,
  ];
  return parts.filter(Boolean).join(' — ') || undefined;
}

/** The nearest response among an event's causes. */
export function responseBehind(log: Log, event: LogEvent): Exchange | undefined {
  let cause = log.get(event.cause?.seq);
  for (let links = 0; cause && links < MAX_LINKS; links++) {
    const exchange = log.exchanges.get('request' in cause ? cause.request : cause.seq);
    if (exchange) return exchange.response && exchange.response.seq < event.seq ? exchange : undefined;
    cause = log.get(cause.cause?.seq);
  }
  return undefined;
}
