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

/** What a timer does may be a job, and so may the repetition of a first step. The rest only takes a response in. */
function mayBeginAJob(event: LogEvent, { steps }: Interaction): boolean {
  const step = stepOf(event);
  return (event.type === 'state' || !!step) && (event.cause?.via === 'timer' || (!!step && steps.has(step)));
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
    // With no response or timer between, gestures may still have waited together, as for a database to open.
    // They then go on in order, so the first request is the first gesture's own.
    const isJob = event.type === 'request' ? waited || interaction.wentOn : waited && mayBeginAJob(event, interaction);
    interaction.wentOn ||= waited || event.type === 'request';
    if (isJob && gestures.some((gesture) => mayBeTheAsker(gesture, interaction)))
      event.cause = { ...event.cause, inferred: true };
  };
}
