/**
 * Queues, throttles and batches put work aside, and an answer or a timer of an earlier interaction lets it go. Where
 * the library is unknown, the sign of that is a later gesture that has come to nothing so far. The work may be its.
 */
import { isGesture, type LogEvent, type TriggerKind } from '../../core/log/events.ts';
import type { PendingTimer } from '../recorder/tracer.ts';

const REMEMBERED_EVENTS = 2_000;
const REMEMBERED_GESTURES = 20;

/** All that descends from one root. */
interface Interaction {
  root: number;
  kind?: TriggerKind;
  /** The actions and call sites that it went through at once, before any response or timer. */
  steps: Set<string>;
  /** The fields that it changed at once. */
  fields: Set<string>;
  firstRequest?: number;
  /** It has sent a request, or done something after a timer. */
  wentOn: boolean;
}

interface Place {
  interaction: Interaction;
  /** A response or a timer lies between the root and this. */
  waited: boolean;
}

function stepOf(event: LogEvent): string | undefined {
  if (event.type === 'state') return event.site === undefined ? undefined : `site ${event.site}`;
  return event.type === 'trigger' && (event.kind === 'action' || event.kind === 'ngrx-event') ? event.label : undefined;
}

const overlap = (a: Set<string>, b: Set<string>): boolean => [...a].some((item) => b.has(item));

/** Typing often leads to nothing that is recorded. */
const didNothing = ({ fields, kind }: Interaction): boolean => !fields.size && kind !== 'input';

const beganAlike = (a: Interaction, b: Interaction): boolean =>
  overlap(a.steps, b.steps) || overlap(a.fields, b.fields);

/** A request is a job. So is what a timer does, and the repetition of a first step. The rest only takes a response in. */
function mayBeginAJob(event: LogEvent, { steps }: Interaction): boolean {
  if (event.type === 'request') return true;
  const step = stepOf(event);
  return (event.type === 'state' || !!step) && (event.cause?.via === 'timer' || (!!step && steps.has(step)));
}

/** The event before which another gesture would have asked, if this one may be another's job at all. */
function latestAsking(event: LogEvent, { interaction, waited }: Place): number | undefined {
  if (waited) return mayBeginAJob(event, interaction) ? event.seq : undefined;
  // Gestures may also have waited together, as for a database to open. They go on in order, the first with its own request.
  return event.type === 'request' ? interaction.firstRequest : undefined;
}

/** Gives a function that is shown each event before it is logged, and marks its cause as inferred where that is due. */
export function doubtReleasedWork(timers: () => PendingTimer[]): (event: LogEvent) => void {
  const places = new Map<number | undefined, Place>();
  const gestures: Interaction[] = [];

  const hasTimerOfItsOwn = (gesture: Interaction): boolean =>
    timers().some(({ cause, delay }) => delay > 0 && places.get(cause.seq)?.interaction === gesture);

  const mayBeTheAsker = (gesture: Interaction, releaser: Interaction): boolean =>
    gesture.root > releaser.root &&
    !gesture.wentOn &&
    (didNothing(gesture) || beganAlike(gesture, releaser)) &&
    !hasTimerOfItsOwn(gesture);

  function placeOf(event: LogEvent): Place {
    const parent = places.get(event.type === 'response' ? event.request : event.cause?.seq);
    if (parent) return { ...parent, waited: parent.waited || event.type === 'response' || !!event.cause?.via };
    const kind = event.type === 'trigger' ? event.kind : undefined;
    const interaction: Interaction = { root: event.seq, kind, steps: new Set(), fields: new Set(), wentOn: false };
    if (kind && isGesture(kind) && gestures.push(interaction) > REMEMBERED_GESTURES) gestures.shift();
    return { interaction, waited: false };
  }

  function noteOpening(event: LogEvent, { steps, fields }: Interaction): void {
    const step = stepOf(event);
    if (step) steps.add(step);
    if (event.type === 'state')
      for (const { path } of event.patch.slice(0, 8)) fields.add(`${event.instance} ${path[0]}`);
  }

  return (event) => {
    const canBeACause = event.type === 'trigger' || event.type === 'request' || event.type === 'response';
    if (!canBeACause && !(event.type === 'state' && event.cause?.seq)) return;
    const place = placeOf(event);
    const { interaction, waited } = place;
    if (canBeACause) places.set(event.seq, place);
    if (places.size > REMEMBERED_EVENTS) places.delete(places.keys().next().value);

    if (!waited) noteOpening(event, interaction);
    const deadline = latestAsking(event, place);
    if (event.type === 'request') interaction.firstRequest ??= event.seq;
    interaction.wentOn ||= waited || event.type === 'request';
    if (deadline && gestures.some((gesture) => gesture.root < deadline && mayBeTheAsker(gesture, interaction)))
      event.cause = { ...event.cause, inferred: true };
  };
}
