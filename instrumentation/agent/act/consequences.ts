import type { LogEvent } from '../../../core/log/events.ts';
import type { Routing } from './routing.ts';

/** What a person or another agent does meanwhile is plainly theirs. The app may do these by itself. */
const OF_THE_APP = /^(action|ngrx-event|message|navigation|error|console)$/;

/** Sorts what is logged while an act is followed. */
export interface Consequences {
  /** The act, and what is known to descend from it. */
  own: Set<number | undefined>;
  /** Those of its requests that have no response yet. */
  unanswered: Set<number>;
  /** The requests of a lazy route, which are waited for although their cause is unknown. */
  adopted: number[];
  /** What has no known cause, and so may be the act's doing, and what descends from that. */
  unlinked: Set<number>;
  /** How many requests and changes were somebody else's. */
  others: number;
  /** Whether a request or a change is known to follow from the act. */
  hasEffect: boolean;
}

const parentOf = (event: LogEvent): number | undefined => ('request' in event ? event.request : event.cause?.seq);

function mayBeOfTheAct(event: LogEvent): boolean {
  if (event.cause?.seq) return false;
  // A timer with no cause is most likely a poll, but a request that writes is too grave to go unsaid.
  if (event.cause?.via) return event.type === 'request' && event.method !== 'GET';
  return (
    event.type === 'request' || event.type === 'state' || (event.type === 'trigger' && OF_THE_APP.test(event.kind))
  );
}

export function consequencesOf(seq: number, routing: Routing): Consequences & { hear(event: LogEvent): void } {
  const sorted: Consequences = {
    own: new Set([seq]),
    unanswered: new Set(),
    adopted: [],
    unlinked: new Set(),
    others: 0,
    hasEffect: false,
  };
  const { own, unanswered, adopted, unlinked } = sorted;

  function hear(event: LogEvent): void {
    const parent = parentOf(event);
    const isWork = event.type === 'request' || event.type === 'state';
    if (own.has(parent)) {
      own.add(event.seq);
      sorted.hasEffect ||= isWork;
    } else if (routing.adopts(event)) {
      own.add(event.seq);
      adopted.push(event.seq);
    } else if (mayBeOfTheAct(event) || (parent && unlinked.has(parent))) unlinked.add(event.seq);
    else if (isWork) sorted.others++;

    if (event.type === 'request' && own.has(event.seq)) unanswered.add(event.seq);
    if (event.type === 'response') unanswered.delete(event.request);
  }
  return Object.assign(sorted, { hear });
}
