import type { LogEvent, TriggerEvent, TriggerKind } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { exchangeText, oneLine, preview } from './wording.ts';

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

/** An event that the app's code dispatched, as against one that came from outside. */
function isDispatched(type: Link['type']): boolean {
  return type === 'ngrx-event' || type === 'action';
}

/** As in `click "Add"` or `[Cart] Added`. */
export function triggerText({ kind, label }: TriggerEvent, colon = ''): string {
  return !label ? kind : isDispatched(kind) ? oneLine(label) : `${kind}${colon} ${preview(label, 200)}`;
}

/** The causes of an event, nearest first. It ends at something from outside the app, or says why it cannot. */
export function chainOf(log: Log, event: LogEvent): Link[] {
  const links: Link[] = [];
  for (;;) {
    const { seq, via, inferred } = event.cause ?? {};
    if (via) links.push({ type: via, text: via });
    if (!seq) {
      if (!via && (event.type !== 'trigger' || isDispatched(event.kind)))
        links.push({ type: 'unknown', text: 'unknown cause' });
      return links;
    }
    const cause = log.get(seq);
    const exchange = log.exchanges.get(cause && 'request' in cause ? cause.request : seq);
    if (!cause || links.length >= MAX_LINKS) return [...links, { type: 'earlier', text: 'earlier events' }];
    event = exchange?.request ?? cause;
    const [type, text]: [Link['type'], string] = exchange
      ? ['http', exchangeText(exchange)]
      : cause.type === 'trigger'
        ? [cause.kind, triggerText(cause)]
        : ['state', `a change of ${oneLine('instance' in cause ? cause.instance : 'state')}`];
    links.push({ type, text, seq: event.seq, inferred });
  }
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
  const exchange = log.exchanges.get(chainOf(log, event).find(({ type }) => type === 'http')?.seq as number);
  return (exchange?.response?.seq as number) < event.seq ? exchange : undefined;
}
