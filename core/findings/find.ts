import type { Log } from '../log/log.ts';
import { eventsBetween } from '../queries/replays.ts';
import { duplicateRequests } from './duplicate-requests.ts';
import type { LogFinding } from './finding.ts';
import { staleResponses } from './stale-responses.ts';
import { unhandledFailures } from './unhandled-failures.ts';

/**
 * What went wrong between two events: races first, then ignored failures, then duplicate requests.
 *
 * @example findingsIn(log).map(({ message }) => message)
 */
export function findingsIn(log: Log, after = 0, upTo = log.seq): LogFinding[] {
  if (!log.exchanges.size) return [];
  const events = eventsBetween(log, after, upTo);
  return [...staleResponses(log, events), ...unhandledFailures(log, after, upTo), ...duplicateRequests(log, events)];
}
