import type { LogEvent, StateEvent } from '../log/events.ts';
import type { Exchange, Log } from '../log/log.ts';
import { chainOf, chainText, responseBehind } from '../queries/chain.ts';
import { replaysOf } from '../queries/replays.ts';
import { changeText, exchangeText, oneLine, originText } from '../queries/wording.ts';
import type { Change } from '../values/patch.ts';
import { valueAt } from '../values/path.ts';
import type { LogFinding } from './find.ts';
import { endpointOf, overwrites, type Write } from './overwrite.ts';
import { placeOf } from './place.ts';

/** A replaced list shows itself in its first rows. This keeps a huge one from being judged row by row. */
const MAX_JUDGED = 100;

interface Suspect {
  older: Exchange;
  newer: Exchange;
  event: StateEvent;
  change: Change;
  overwritten?: StateEvent;
  inRow: boolean;
}

/** Finds responses that overwrote what the response to a newer request had written. One finding for each. */
export function staleResponses(log: Log, events: LogEvent[]): LogFinding[] {
  const replayOf = replaysOf(log);
  const writes = new Map<string, Write>();
  /** The newest request answered at each endpoint. It may have confirmed a value without changing it. */
  const answered = new Map<string, Exchange>();
  const collections = new Map<Exchange | undefined, Set<string>>();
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
    const touched = collections.get(older) ?? new Set();
    collections.set(older, touched);
    let judged = 0;

    const placed = changes.map((change) => {
      const place = placeOf(event.instance, replay.draft, change);
      if (place.collection) touched.add(place.collection);
      if (!older) return place;
      const write = latest(place.within.map((key) => writes.get(key)));
      const last = change.kind === 'changed' ? write : latest([write, writes.get(place.siblings)]);
      const wrote = isNewer(last?.exchange, older);
      const newer = wrote ? last?.exchange : answered.get(endpointOf(older));
      if (isNewer(newer, older) && judged++ < MAX_JUDGED) {
        const delayed = chainOf(log, event)[0]?.type === 'timer';
        const rows = valueAt(replay.draft, change.path.slice(0, -1));
        if (
          overwrites(change, {
            older,
            newer,
            wrote,
            delayed,
            rows,
            write: write?.exchange === newer ? write : undefined,
          })
        )
          suspects.push({
            older,
            newer,
            event,
            change,
            overwritten: wrote ? last?.event : undefined,
            inRow: !!place.collection,
          });
      }
      return place;
    });
    placed.forEach(({ within, siblings }, i) => {
      const write = { exchange: older, event, change: changes[i] as Change };
      if (write.change.kind !== 'reordered') writes.set(within.at(-1) as string, write);
      if (write.change.kind !== 'changed') writes.set(siblings, write);
    });
  }

  const findings = new Map<Exchange, LogFinding>();
  for (const { older, newer, event, change, overwritten, inRow } of suspects) {
    // Where each response tends its own row of one collection, fields such as `lastSaved` are only bookkeeping.
    const bookkeeping = !inRow && [...(collections.get(older) ?? [])].some((key) => collections.get(newer)?.has(key));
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
