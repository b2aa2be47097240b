import { type Interaction, interactionsIn } from '../../findings/interactions.ts';
import type { LogEvent } from '../../log/events.ts';
import type { Log } from '../../log/log.ts';
import { inputsText } from '../../markdown/state.ts';
import { actionBehind, chainText, isRoot, triggerText } from '../../queries/chain.ts';
import { exchangeLink, hasFailed } from '../../queries/request-wording.ts';
import { isComponent } from '../../queries/stores.ts';
import { oneLine } from '../../queries/text.ts';
import { changesText, originText } from '../../queries/wording.ts';
import { RECENT_EVENTS, recentFindings } from './findings.ts';
import { timeText } from './query.ts';

const DEEPEST = 6;

/** A library's own housekeeping, and the changes that it makes. */
function isBookkeeping(log: Log, event: LogEvent): boolean {
  const trigger = event.type === 'state' ? actionBehind(log, event) : event;
  return trigger?.type === 'trigger' && !!trigger.routine;
}

/** The latest interactions that led to anything, newest first. */
export function recentInteractions(log: Log): Interaction[] {
  const didSomething = ({ events }: Interaction): boolean =>
    events.some((event) =>
      event.type === 'trigger' ? event.kind === 'error' || event.kind === 'navigation' : !isBookkeeping(log, event),
    );
  return interactionsIn(log, log.seq - RECENT_EVENTS)
    .filter(didSomething)
    .reverse();
}

function eventText(log: Log, event: LogEvent): string {
  const exchange = log.exchanges.get(event.seq);
  if (exchange) return `request #${event.seq}: ${exchangeLink(log, exchange)}`;
  if (event.type === 'trigger') return `#${event.seq} ${triggerText(event)}`;
  if (event.type !== 'state') return '';
  const instance = log.instances.get(event.instance);
  const changes = changesText(instance?.changesAt(instance.indexAt(event.seq)) ?? [], 3);
  return `${oneLine(event.instance)} ${changes}${originText(log, event)}${inputsText(log, event)}`;
}

const counted = (count: number, noun: string): string => (count ? `${count} ${noun}${count > 1 ? 's' : ''}` : '');

/** As in `1.204s #12 click "Add": 1 request, 2 changes, 95 ms`. */
export function interactionHeading(log: Log, { starts, events }: Interaction): string {
  const start = starts.at(-1) as LogEvent;
  const exchanges = events.flatMap(({ seq }) => log.exchanges.get(seq) ?? []);
  const seqs = new Set(events.map(({ seq }) => seq));
  const findings = recentFindings(log).filter(({ events: [first = 0] }) => seqs.has(first));
  const errors = events.filter((event) => event.type === 'trigger' && event.kind === 'error');
  const pending = exchanges.filter(({ response }) => !response).length;
  const totals = [
    counted(exchanges.length, 'request') + (pending ? ` (${pending} pending)` : ''),
    counted(events.filter((event) => event.type === 'state' && !isBookkeeping(log, event)).length, 'change'),
    counted(exchanges.filter(hasFailed).length, 'failure'),
    counted(errors.length, 'error'),
    counted(findings.length, 'finding'),
    starts.length === 1 && `${Math.round((events.at(-1) as LogEvent).t - start.t)} ms`,
  ];
  const title = isRoot(start) ? eventText(log, start) : chainText(log, start).replace(' ← ', '');
  const turns = starts.length > 1 ? ` ×${starts.length}` : '';
  return `${timeText(start.t)} ${title}${turns}: ${totals.filter(Boolean).join(', ')}`;
}

/** The tree of an interaction's latest turn, as lines that stand each under its cause. */
export function interactionTree(log: Log, { starts, events }: Interaction, most: number): string[] {
  const start = starts.at(-1) as LogEvent;
  const effects = new Map<number | undefined, LogEvent[]>();
  for (const event of events) {
    const cause = event.type === 'response' ? event.request : event.cause?.seq;
    if (!effects.get(cause)?.push(event)) effects.set(cause, [event]);
  }
  const lines: string[] = [];
  const left = { others: 0, components: 0 };
  const waiting: [event: LogEvent, depth: number, isGuess?: boolean][] = [[start, 1]];
  for (let next; (next = waiting.pop());) {
    const [event, depth, followsGuess] = next;
    const isGuess = followsGuess || (event !== start && !!event.cause?.inferred);
    const instance = event.type === 'state' ? log.instances.get(event.instance) : undefined;
    const inHeading = event === start && isRoot(start);
    const isSilent = inHeading || event.type === 'response' || isBookkeeping(log, event);
    if (instance && isComponent(instance) && left.components++ >= most / 4) left.others++;
    else if (!isSilent && lines.length >= most) left.others++;
    else if (!isSilent)
      lines.push(`${'  '.repeat(Math.min(depth, DEEPEST))}${isGuess ? 'probably ' : ''}${eventText(log, event)}`);
    // A link that has no line of its own hands its doubt on.
    for (const effect of effects.get(event.seq)?.toReversed() ?? [])
      waiting.push(isSilent ? [effect, depth, isGuess] : [effect, depth + 1]);
  }
  return left.others
    ? [...lines, `  ${left.others} more: stellar_events with interactions and id: ${start.seq}`]
    : lines;
}
