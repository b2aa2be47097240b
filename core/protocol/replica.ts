import type { PageMethods } from './page.ts';
import type { Ask } from './peer.ts';
import { isCount } from '../values/shape.ts';
import { weigh } from '../values/weigh.ts';
import type { LogEvent } from '../log/events.ts';
import { Log, LONG_LOG, type LogLimits } from '../log/log.ts';
import { openBatch, type OpenedBatch } from '../log/validate.ts';

/** `behind` means that events are missing before or after this batch: call `catchUp`. */
export type Ingested = 'current' | 'behind' | 'invalid';

const MAX_EARLIER = 50;
/** Stores and call sites outlive folding, so their number needs a bound of its own. */
const MAX_STANDING = 50_000;
const MAX_REJECTED_IN_A_BATCH = 1_000;
const MAX_ROUNDS = 200;

/**
 * A copy of one frame's log, built from batches that are not trusted. A reload or a gap begins a new `log`.
 *
 * @example
 * const replica = new Replica();
 * if (replica.ingest(batch) === 'behind') await replica.catchUp(page.ask);
 */
export class Replica {
  /** Absent until the first batch. */
  log?: Log;
  /** This load's stretches before a gap, oldest first. Together they keep to the limits too, beyond which the oldest go. */
  earlier: Log[] = [];
  /** How many events were dropped as unsound. */
  rejected = 0;
  private readonly limits: LogLimits;

  constructor(limits: LogLimits = LONG_LOG) {
    this.limits = limits;
  }

  /** Every log held, oldest first. */
  get logs(): Log[] {
    return this.log ? [...this.earlier, this.log] : [];
  }

  /** Takes whatever a page sent as a batch. Never throws. */
  ingest(untrusted: unknown): Ingested {
    const batch = openBatch(untrusted);
    if (!batch) return 'invalid';
    let log = this.log?.load.id === batch.load.id ? this.log : this.begin(new Log(batch.load, this.limits));
    const base = batch.baseAfter(log.seq);
    if (base) log = this.begin(new Log(log.load, this.limits, base));
    return this.append(log, batch) && !batch.more ? 'current' : 'behind';
  }

  /** Asks the page for what is missing, and gives the log. With `verify`, it looks for in-place mutation first. */
  async catchUp(ask: Ask<PageMethods>, verify = false): Promise<Log> {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const asked = this.log;
      const after = asked?.seq ?? 0;
      const outcome = this.ingest(await ask('sync', { after, verify: verify && !round }));
      const { log } = this;
      if (outcome === 'invalid' || !log) break;
      // After a reload the question was about another load, so even an empty answer proves nothing.
      if (asked && asked.load.id !== log.load.id) continue;
      if (outcome === 'current') return log;
      if (log.seq === after) break;
    }
    throw new Error('The page sent a history that Stellar cannot read. Reload the page.');
  }

  private begin(log: Log): Log {
    const candidates = this.logs.filter((old) => old.seq > 0 && old.load.id === log.load.id).slice(-MAX_EARLIER);
    let { events, bytes } = this.limits;
    const tooOld = candidates.findLastIndex((old) => {
      events -= old.events.length;
      bytes -= old.bytes;
      for (const { store } of old.instances.values()) bytes -= weigh(store.state);
      return events < 0 || bytes < 0;
    });
    this.earlier = candidates.slice(Math.min(tooOld + 1, candidates.length - 1));
    return (this.log = log);
  }

  /** Gives whether the batch followed on from the log with nothing missing. */
  private append(log: Log, { events, check, allowance }: OpenedBatch): boolean {
    const tooMany = this.rejected + MAX_REJECTED_IN_A_BATCH;
    // Each event with no usable number may have stood for one that is now missing.
    let unnumbered = 0;
    let complete = true;
    for (const untrusted of events) {
      if (this.rejected >= tooMany || allowance.chars < 0) return false;
      const { seq } = Object(untrusted) as { seq: number };
      if (!isCount(seq)) {
        unnumbered++;
        this.rejected++;
      } else if (seq > log.seq + 1 + unnumbered) {
        complete = false;
      } else if (seq > log.seq) {
        const event = check(untrusted);
        if (event && belongs(event, log)) log.append(event);
        else this.rejected++;
        log.seq = seq;
        unnumbered = 0;
      }
    }
    return complete;
  }
}

function belongs(event: LogEvent, log: Log): boolean {
  switch (event.type) {
    case 'store':
      return !log.instances.has(event.instance) && log.instances.size < MAX_STANDING;
    case 'state':
    case 'destroy':
      return log.instances.has(event.instance);
    case 'source':
      return log.sources.size < MAX_STANDING;
    default:
      return true;
  }
}
