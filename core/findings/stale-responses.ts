import type { LogEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainText } from '../queries/chain.ts';
import { exchangeLink } from '../queries/request-wording.ts';
import { oneLine } from '../queries/text.ts';
import { changeText, originText } from '../queries/wording.ts';
import type { LogFinding } from './finding.ts';
import { isRace } from './races/contest.ts';
import { Contests, type Occasion } from './races/contests.ts';
import { ROW_RULES } from './races/row-rules.ts';
import { VALUE_RULES } from './races/value-rules.ts';

/** Where each response tends its own row of one collection, fields such as `lastSaved` are only bookkeeping. */
function isBookkeeping({ contest, collection }: Occasion, { collections }: Contests): boolean {
  const newers = collections.get(contest.newer);
  return !collection && [...(collections.get(contest.older) ?? [])].some((key) => newers?.has(key));
}

function findingOf(log: Log, { contest: { older, newer, change }, event, overwritten }: Occasion): LogFinding {
  const shown = [event, older.response, older.request, overwritten, newer.response, newer.request];
  return {
    kind: 'stale-response',
    message:
      `Race: an older request's stale response overwrote the result of the newer ${exchangeLink(log, newer)}. ` +
      `${oneLine(event.instance)} ${changeText(change)}${originText(log, event)}${chainText(log, event)}`,
    events: shown.flatMap((one) => one?.seq ?? []),
  };
}

/** Finds responses that overwrote what the response to a newer request had written. One finding for each. */
export function staleResponses(log: Log, events: LogEvent[]): LogFinding[] {
  // Nothing that was written before the first response can matter.
  const first = events.findIndex(({ type }) => type === 'response');
  const contests = new Contests(log);
  const races = (first < 0 ? [] : events.slice(first)).flatMap((event) =>
    contests
      .take(event)
      .filter(({ contest }) => isRace(contest.change.kind === 'changed' ? VALUE_RULES : ROW_RULES, contest)),
  );

  const findings = new Map<Exchange, LogFinding>();
  for (const race of races) {
    const { older } = race.contest;
    if (!findings.has(older) && !isBookkeeping(race, contests)) findings.set(older, findingOf(log, race));
  }
  return [...findings.values()];
}
