import type { Exchange } from '../../log/log.ts';
import type { Encoded } from '../../values/encoded.ts';
import type { Change } from '../../values/patch.ts';
import { areSiblings, endpointOf, isRead } from './requests.ts';

/** A change from an older request's response, at a place that a newer request has a claim to. */
export interface Contest {
  change: Change;
  older: Exchange;
  newer: Exchange;
  /** The newer response was the last to write there, or to the rows beside it. If not, it was only answered first. */
  wrote: boolean;
  /** Its write to this very value, or to one that holds it. */
  theirs?: Change;
  /** One line of the app made both writes. */
  sameLine: boolean;
  /** The change came through a timer, as the clearing of a toast does. */
  delayed: boolean;
  /** Each of the two also filled a field that the other left alone. */
  apart: boolean;
  /** The user did something between the two requests, or typed on. */
  askedAgain: boolean;
  /** The collection whose rows came, went or moved, after the change. */
  rows?: Encoded;
}

/** One reason to call a contest a race, or not to. To add one, put it in a list at the place where it should count. */
export interface Rule {
  name: string;
  verdict: 'race' | 'no race';
  applies(contest: Contest): boolean;
}

/** The first rule that applies decides. Responses that cross are ordinary, so with no evidence it is no race. */
export function isRace(rules: readonly Rule[], contest: Contest): boolean {
  return rules.find((rule) => rule.applies(contest))?.verdict === 'race';
}

/** Whether both asked for the same kind of thing: at one endpoint, or as reads that one line of the app takes in. */
export function areAlike({ older, newer, delayed, sameLine, askedAgain }: Contest): boolean {
  if (delayed) return false;
  if (endpointOf(older) === endpointOf(newer)) return true;
  return sameLine && isRead(older) && isRead(newer) && (askedAgain || areSiblings(older, newer));
}
