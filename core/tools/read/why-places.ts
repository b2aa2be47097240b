/** `stellar_why` for what is not itself state: a computed, or an element of the page. */
import * as z from 'zod/mini';
import type { StateEvent } from '../../log/events.ts';
import type { Instance } from '../../log/instance.ts';
import { count, text } from '../../log/schema.ts';
import { inputsText } from '../../markdown/state.ts';
import type { StatePlace } from '../../protocol/behind.ts';
import { type PlacedReason, whyPlaces } from '../../queries/why.ts';
import { oneLine, preview } from '../../queries/text.ts';
import { pathText } from '../../queries/wording.ts';
import { parseJson } from '../../values/json.ts';
import { type Path, valueAt } from '../../values/path.ts';
import { MOST_MAX_CHARS, takeLines } from '../budget.ts';
import { pageOf } from './page.ts';
import { NO_CONTROL, type Query, timeText } from './query.ts';
import { computedsOf } from './snapshot.ts';

const MOST_PLACES = 30;
const MOST_REASONS = 10;

const PLACES = z.array(z.object({ instance: text, path: z.array(z.union([text, count])) }));
const BEHIND = z.object({ element: text, component: text, exact: z.boolean(), places: PLACES });

function placesText(query: Query, opening: string, all: StatePlace[]): string {
  const { log, room } = query;
  const places = all.slice(0, MOST_PLACES);
  const values = places.map(({ instance, path }) => {
    const value = valueAt(log.instances.get(instance)?.stateAt(), path);
    return `- ${[oneLine(instance), pathText(path)].filter(Boolean).join(' ')}: ${value === undefined ? 'absent' : preview(value, 120)}`;
  });
  const listed = takeLines(values, room / 3);
  const more = all.length > listed.length ? [`- ${all.length - listed.length} more`] : [];
  const head = [opening, ...listed, ...more, 'Latest changes to that state, newest first. ← reads "caused by":'];
  const reasons = whyPlaces(log, places, MOST_REASONS);
  return pageOf(query, head.join('\n'), reasons.length, (i) => {
    const { instance, snapshotIndex, changes, text } = reasons[i] as PlacedReason;
    const event = log.instances.get(instance)?.entry(snapshotIndex) as StateEvent;
    const inputs = changes.length ? inputsText(log, event) : '';
    return `${timeText(event.t)} ${oneLine(instance)} snapshot ${snapshotIndex}: ${text}${inputs}`;
  });
}

/** Nothing if the path names no computed of a live store. */
export async function whyComputed(query: Query, instance: Instance, path: Path): Promise<string | undefined> {
  const { context, args } = query;
  if (args.load || instance.destroyedAt !== undefined) return undefined;
  // A page with an older library does not know the question.
  const reads = await context.ask('reads', { instance: instance.id, computed: String(path[0]) }).catch(() => null);
  const places = PLACES.safeParse(reads).data;
  if (!places) return undefined;
  const value = valueAt(await computedsOf(query, instance, instance.last), path);
  const subject = `${oneLine(instance.id)} ${pathText(path)} is ${value === undefined ? 'absent' : preview(value, 200)}`;
  if (!places.length) return `${subject}, a computed that reads no recorded state.`;
  return placesText(query, `${subject}, a computed. It reads:`, places);
}

export async function whyElement(query: Query, target: string): Promise<string> {
  const { context } = query;
  const { tools } = context.status();
  if (!tools.includes('stellar_behind')) {
    const outdated =
      "This app's Stellar library is too old to tell the state behind an element. Update it, or pass name.";
    throw new Error(tools.includes('stellar_ui') ? outdated : NO_CONTROL);
  }
  const reply = await context.ask('tool', { name: 'stellar_behind', args: { target }, maxChars: MOST_MAX_CHARS });
  if (reply?.isError) throw new Error(String(reply.text));
  const behind = BEHIND.safeParse(parseJson(reply?.text)).data;
  if (!behind) throw new Error('The page sent a reply that Stellar cannot read. Reload the page.');
  // A component's state is recorded only once it changes or is asked for.
  await context.sync(false);

  const { element, component, exact, places } = behind;
  const subject = `${oneLine(element)} is rendered by ${oneLine(component)}`;
  if (!places.length) return `${subject}, which reads no recorded state.`;
  const link = exact
    ? 'The link is exact: the element shows this state:'
    : "The link is only the component's: it reads this state, of which the element may show a part:";
  return placesText({ ...query, log: context.log() }, `${subject}. ${link}`, places);
}
