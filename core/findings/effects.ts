import { findingsIn } from './find.ts';
import type { LogFinding } from './finding.ts';
import type { StateEvent, TriggerEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { eventsBetween } from '../queries/replays.ts';

/** All that one event has caused so far, directly or not, in order. */
export interface Effects {
  exchanges: Exchange[];
  /** Those of `exchanges` that have no response yet. */
  pending: Exchange[];
  changes: StateEvent[];
  /** Events, actions and navigations, but not errors. */
  triggers: TriggerEvent[];
  errors: TriggerEvent[];
  /** The findings that point at any of these. */
  findings: LogFinding[];
}

/** Far enough back to take in the older side of a race that the event is the newer side of. */
const LOOK_BACK = 500;

/** @example effectsOf(log, click.seq).pending.length === 0 */
export function effectsOf(log: Log, seq: number): Effects {
  const seqs = new Set([seq]);
  const exchanges: Exchange[] = [];
  const changes: StateEvent[] = [];
  const triggers: TriggerEvent[] = [];
  const errors: TriggerEvent[] = [];
  for (const event of eventsBetween(log, seq, log.seq)) {
    if (!seqs.has('request' in event ? event.request : (event.cause?.seq ?? 0))) continue;
    seqs.add(event.seq);
    if (event.type === 'request') exchanges.push(log.exchanges.get(event.seq) as Exchange);
    if (event.type === 'state') changes.push(event);
    if (event.type === 'trigger') (event.kind === 'error' ? errors : triggers).push(event);
  }
  const pending = exchanges.filter(({ response }) => !response);
  const findings = exchanges.length
    ? findingsIn(log, seq - LOOK_BACK).filter(({ events }) => events.some((other) => seqs.has(other)))
    : [];
  return { exchanges, pending, changes, triggers, errors, findings };
}
