import type { LogEvent, StateEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainOf, chainText, responseBehind } from '../queries/chain.ts';
import { replaysOf } from '../queries/replays.ts';
import { changeText, exchangeText, oneLine, originText } from '../queries/wording.ts';
import type { Change } from '../values/patch.ts';
import type { LogFinding } from './finding.ts';
import { endpointOf, overwrites } from './overwrite.ts';
import { placeOf } from './place.ts';

/** A replaced list shows itself in its first rows. This keeps a huge one from being judged row by row. */
const MAX_JUDGED = 100;

interface Write {
  /** The response that it came from, if any. */
  exchange?: Exchange;
  event: StateEvent;
  change: Change;
}

interface Suspect {
  older: Exchange;
  newer: Exchange;
  event: StateEvent;
  change: Change;
  overwritten?: StateEvent;
  collection?: string;
}

/** Finds responses that overwrote what the response to a newer request had written. One finding for each. */
export function staleResponses(log: Log, events: LogEvent[]): LogFinding[] {
  const replayOf = replaysOf(log);
  const writes = new Map<string, Write>();
  /** The newest request answered at each endpoint. It may have confirmed a value without changing it. */
  const answered = new Map<string, Exchange>();
  const collections = new Map<Exchange, Set<string>>();
  /** The fields that each response filled. Flags such as `loading` do not count. */
  const fields = new Map<Exchange | undefined, Set<string | undefined>>();
  const suspects: Suspect[] = [];
  let begun = false;

  for (const event of events) {
    const exchange = event.type === 'body' && event.of === 'response' && log.exchanges.get(event.request);
    if (exchange && !isNewer(answered.get(endpointOf(exchange)), exchange))
      answered.set(endpointOf(exchange), exchange);
    // Nothing that was written before the first response can matter.
    begun ||= event.type === 'response';
    if (event.type !== 'state' || !begun) continue;

    const replay = replayOf(event);
    const changes: Change[] = [];
    replay.apply(event.patch, changes);
    const older = responseBehind(log, event);
    const delayed = chainOf(log, event)[0]?.type === 'timer';
    const placed = changes.map((change) => ({ change, ...placeOf(event.instance, replay.draft, change) }));
    const ours = fields.get(older) ?? new Set();
    if (older) fields.set(older, ours);
    for (const { change, within } of placed) if (typeof change.after !== 'boolean') ours.add(within[1]);
    let judged = 0;

    for (const { change, within, siblings, collection, rows } of placed) {
      if (!older) break;
      if (collection) collections.set(older, (collections.get(older) ?? new Set<string>()).add(collection));
      const write = latest(within.map((key) => writes.get(key)));
      const last = change.kind === 'changed' ? write : latest([write, writes.get(siblings)]);
      const wrote = isNewer(last?.exchange, older);
      const newer = wrote ? last?.exchange : answered.get(endpointOf(older));
      // A response that filled some other collection was not meant for this one.
      if (!isNewer(newer, older) || (!wrote && collections.has(newer)) || judged++ >= MAX_JUDGED) continue;
      const theirs = write?.exchange === newer ? write.change : undefined;
      const others = fields.get(newer) ?? new Set();
      const apart = [...ours].some((key) => !others.has(key)) && [...others].some((key) => !ours.has(key));
      const asker = log.get(older.request.cause?.seq);
      const askedAgain =
        older.request.cause?.seq !== newer.request.cause?.seq || (asker?.type === 'trigger' && asker.kind === 'input');
      if (overwrites(change, { older, newer, wrote, theirs, delayed, apart, askedAgain, rows }))
        suspects.push({ older, newer, event, change, overwritten: wrote ? last?.event : undefined, collection });
    }
    for (const { change, written } of placed)
      for (const key of written) writes.set(key, { exchange: older, event, change });
  }

  const findings = new Map<Exchange, LogFinding>();
  for (const { older, newer, event, change, overwritten, collection } of suspects) {
    // Where each response tends its own row of one collection, fields such as `lastSaved` are only bookkeeping.
    const bookkeeping =
      !collection && [...(collections.get(older) ?? [])].some((key) => collections.get(newer)?.has(key));
    if (bookkeeping || findings.has(older)) continue;
    findings.set(older, {
      kind: 'stale-response',
      message:
        `Race: an older request's stale response overwrote the result of the newer ${exchangeText(newer)}. ` +
        `${oneLine(event.instance)} ${changeText(change)}${originText(log, event)}${chainText(log, event)}`,
      events: [event, older.response, older.request, overwritten, newer.response, newer.request].flatMap(
        (shown) => shown?.seq ?? [],
      ),
    });
  }
  return [...findings.values()];
}

function isNewer(exchange: Exchange | undefined, than: Exchange): exchange is Exchange {
  return (exchange?.request.seq ?? 0) > than.request.seq;
}

function latest(writes: (Write | undefined)[]): Write | undefined {
  return writes.reduce((a, b) => ((b?.event.seq ?? -1) >= (a?.event.seq ?? 0) ? b : a));
}
