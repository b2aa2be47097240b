import type { LogEvent, StateEvent } from '../../log/events.ts';
import type { Exchange, Log } from '../../log/log.ts';
import { responseBehind } from '../../queries/chain.ts';
import { replaysOf } from '../../queries/replays.ts';
import { originOf } from '../../queries/wording.ts';
import type { Change } from '../../values/patch.ts';
import type { Contest } from './contest.ts';
import { type Place, placeOf } from './place.ts';
import { endpointOf } from './requests.ts';

/** A replaced list shows itself in its first rows. This keeps a huge one from being judged row by row. */
const MAX_CONTESTS_OF_A_CHANGE = 100;

interface Write {
  /** The response that it came from, if any. */
  exchange?: Exchange;
  event: StateEvent;
  change: Change;
}

export interface Occasion {
  contest: Contest;
  event: StateEvent;
  /** The newer response's change that this one wrote over. */
  overwritten?: StateEvent;
  /** The collection whose row was changed. */
  collection?: string;
}

function isNewer(exchange: Exchange | undefined, than: Exchange): exchange is Exchange {
  return (exchange?.request.seq ?? 0) > than.request.seq;
}

function latest(writes: (Write | undefined)[]): Write | undefined {
  return writes.reduce((a, b) => ((b?.event.seq ?? -1) >= (a?.event.seq ?? 0) ? b : a));
}

function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}

/** Goes through a log's events in order, and notices where an older response writes after a newer one. */
export class Contests {
  /** The collections whose rows each response changed. */
  readonly collections = new Map<Exchange, Set<string>>();
  private readonly log: Log;
  private readonly replayOf: ReturnType<typeof replaysOf>;
  private readonly writes = new Map<string, Write>();
  /** The newest request answered at each endpoint. It may have confirmed a value without changing it. */
  private readonly answered = new Map<string, Exchange>();
  /** The fields that each response filled. Flags such as `loading` do not count. */
  private readonly fields = new Map<Exchange, Set<string | undefined>>();

  constructor(log: Log) {
    this.log = log;
    this.replayOf = replaysOf(log);
  }

  /** The contests that the next event opens. */
  take(event: LogEvent): Occasion[] {
    if (event.type === 'body' && event.of === 'response') this.noteAnswer(this.log.exchanges.get(event.request));
    if (event.type !== 'state') return [];
    const replay = this.replayOf(event);
    const changes: Change[] = [];
    replay.apply(event.patch, changes);
    const placed = changes.map((change) => ({ change, place: placeOf(event.instance, replay.draft, change) }));
    const exchange = responseBehind(this.log, event);

    const occasions: Occasion[] = [];
    if (exchange) {
      for (const { change, place } of placed) {
        if (typeof change.after !== 'boolean') addTo(this.fields, exchange, place.within[1]);
        if (place.collection) addTo(this.collections, exchange, place.collection);
      }
      for (const { change, place } of placed) {
        const occasion =
          occasions.length < MAX_CONTESTS_OF_A_CHANGE && this.contestAt(place, { exchange, event, change });
        if (occasion) occasions.push(occasion);
      }
    }
    for (const { change, place } of placed)
      for (const key of place.written) this.writes.set(key, { exchange, event, change });
    return occasions;
  }

  private noteAnswer(exchange: Exchange | undefined): void {
    if (!exchange) return;
    const endpoint = endpointOf(exchange);
    if (!isNewer(this.answered.get(endpoint), exchange)) this.answered.set(endpoint, exchange);
  }

  private contestAt(place: Place, { exchange: older, event, change }: Required<Write>): Occasion | undefined {
    const write = latest(place.within.map((key) => this.writes.get(key)));
    const last = change.kind === 'changed' ? write : latest([write, this.writes.get(place.siblings)]);
    const wrote = isNewer(last?.exchange, older);
    const newer = wrote ? last?.exchange : this.answered.get(endpointOf(older));
    // A response that filled some other collection was not meant for this one.
    if (!isNewer(newer, older) || (!wrote && this.collections.has(newer))) return undefined;
    // StrictMode asks twice for the same thing, and either answer will do.
    if (newer.request.rerun && newer.request.sameAs === older.request.sameAs) return undefined;

    const overwritten = wrote ? last?.event : undefined;
    const asker = this.log.get(older.request.cause?.seq);
    const typedOn = asker?.type === 'trigger' && asker.kind === 'input';
    const contest: Contest = {
      change,
      older,
      newer,
      wrote,
      rows: place.rows,
      theirs: write?.exchange === newer ? write.change : undefined,
      sameLine: !!overwritten && this.haveOneLine(event, overwritten),
      delayed: !!event.cause?.via,
      apart: this.filledAlone(older, newer) && this.filledAlone(newer, older),
      askedAgain: typedOn || older.request.cause?.seq !== newer.request.cause?.seq,
    };
    return { contest, event, overwritten, collection: place.collection };
  }

  private filledAlone(one: Exchange, other: Exchange): boolean {
    return [...(this.fields.get(one) ?? [])].some((field) => !this.fields.get(other)?.has(field));
  }

  /** One call stack is enough, since its line is looked up only later. Two call stacks may end in one line too. */
  private haveOneLine(a: StateEvent, b: StateEvent): boolean {
    if (a.site !== undefined && a.site === b.site) return true;
    const { source } = originOf(this.log, a);
    return source !== undefined && source === originOf(this.log, b).source;
  }
}
