import type { Interaction } from '../../findings/interactions.ts';
import type { TriggerEvent } from '../../log/events.ts';
import { chainText, triggerText } from '../../queries/chain.ts';
import { eventsBetween } from '../../queries/replays.ts';
import { oneLine, preview } from '../../queries/text.ts';
import { originText } from '../../queries/wording.ts';
import { parsePath } from '../../values/path.ts';
import { interactionHeading, interactionTree, recentInteractions } from './interactions.ts';
import { outline } from './outline.ts';
import { cursorOf, page, pageOf } from './page.ts';
import { type Query, timeText } from './query.ts';

const MOST_EVENTS = 100;
const MOST_INTERACTIONS = 20;
const LINES_OF_AN_INTERACTION = 24;

/** `stellar_events`: triggers in order. The latest ones, or with `since` the ones that follow it. */
export function events(query: Query): string {
  const { log, args, room } = query;
  if (args.id !== undefined) return args.interactions ? oneInteraction(query, args.id) : oneEvent(query, args.id);
  if (args.interactions) return interactions(query);
  const { type, since } = args;
  const forward = since !== undefined;
  const cursor = cursorOf(query);
  const stretch = forward
    ? eventsBetween(log, Math.max(since, (cursor ?? 0) - 1), log.seq)
    : eventsBetween(log, 0, cursor ?? log.seq).reverse();
  const listed = stretch.filter((event) => event.type === 'trigger' && (type ? event.kind === type : !event.routine));
  const at = (i: number): TriggerEvent => listed[i] as TriggerEvent;

  const gone = log.dropped > (since ?? 0) ? ` Those up to #${log.dropped} are no longer held.` : '';
  const reloaded = forward && since > log.seq ? ` This page load has no #${since}: it may have been reloaded.` : '';
  return page(room, {
    head: `${listed.length || 'No'} events${type ? ` of type ${type}` : ''}.${gone}${reloaded} For later ones, pass since: ${log.seq}. Pass id for a whole payload.`,
    count: listed.length,
    most: MOST_EVENTS,
    reversed: !forward,
    cursor: (i) => at(i).seq,
    line(i) {
      const { seq, t, kind, label, payload } = at(i);
      const parts = [
        timeText(t),
        `#${seq}`,
        kind,
        label && preview(label, 400),
        payload !== undefined && preview(payload, 200),
      ];
      return parts.filter(Boolean).join(' ') + chainText(log, at(i));
    },
  });
}

function oneEvent(query: Query, id: number): string {
  const { log, args } = query;
  const event = log.get(id);
  const path = parsePath(args.path ?? '');
  if (event?.type === 'state' && event.call) {
    const head = `${timeText(event.t)} #${id} a change of ${oneLine(event.instance)}${originText(log, event)}`;
    return outline(query, `${head}\nArguments`, event.call.args, path, { owner: event.call.method });
  }
  if (event?.type === 'request') throw new Error(`#${id} is a request. Pass that id to stellar_http_traffic.`);
  if (event?.type !== 'trigger') throw new Error(`No event #${id} is held. Leave id out to list them.`);
  const head = `${timeText(event.t)} #${id} ${triggerText(event)}${chainText(log, event)}`;
  if (event.payload === undefined) return `${head}\nIt has no payload.`;
  return outline(query, `${head}\nPayload`, event.payload, path, { owner: event.label });
}

/** The whole tree of the interaction that an event is part of. */
function oneInteraction(query: Query, id: number): string {
  const { log } = query;
  const interaction = recentInteractions(log).find(({ events }) => events.some(({ seq }) => seq === id));
  if (!interaction) throw new Error(`No recent interaction has an event #${id}. Leave id out to list them.`);
  const lines = interactionTree(log, interaction, Infinity);
  return pageOf(query, interactionHeading(log, interaction), lines.length, (i) => lines[i] as string);
}

function interactions(query: Query): string {
  const { log, args, room } = query;
  const beganAt = ({ starts }: Interaction): number => starts.at(-1)?.seq ?? 0;
  const newest = cursorOf(query) ?? Infinity;
  const isOfType = ({ events }: Interaction): boolean =>
    !args.type || events.some((event) => event.type === 'trigger' && event.kind === args.type);
  const listed = recentInteractions(log).filter(
    (one) => beganAt(one) <= newest && beganAt(one) > (args.since ?? 0) && isOfType(one),
  );
  const at = (i: number): Interaction => listed[i] as Interaction;
  return page(room, {
    head: `${listed.length || 'No'} interactions, newest first. Each line stands under its cause.`,
    count: listed.length,
    most: MOST_INTERACTIONS,
    cursor: (i) => beganAt(at(i)),
    line: (i) => [interactionHeading(log, at(i)), ...interactionTree(log, at(i), LINES_OF_AN_INTERACTION)].join('\n'),
  });
}
