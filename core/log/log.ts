import { weigh, weighWhole } from '../values/weigh.ts';
import type { Body, Load, LogEvent, RecordingEvent, RequestEvent, ResponseEvent, SourceEvent } from './events.ts';
import { countUpTo, Instance, type InstanceBase } from './instance.ts';
import { spare } from './spare.ts';

export interface LogLimits {
  events: number;
  bytes: number;
}

/** What a page keeps for whoever asks later. */
export const BACKLOG: LogLimits = { events: 5_000, bytes: 16e6 };
/** What the panel keeps, and a page while it records. */
export const LONG_LOG: LogLimits = { events: 200_000, bytes: 128e6 };

const MAX_OLD_PENDING = 100;
/** The part of the size limit that a fold may spare on top of it. */
const SPARED_SHARE = 1 / 4;
const MAX_SPARED_BODY = 1_000;
/** How long a stopped recording stays whole, for whoever stopped it to read it. */
const RECORDING_GRACE_MS = 10_000;

/** A request with all that is known of it so far. */
export interface Exchange {
  request: RequestEvent;
  response?: ResponseEvent;
  requestBody?: Body;
  responseBody?: Body;
}

/** What is left of the events up to `seq` once they are gone. */
export interface Base {
  seq: number;
  instances: InstanceBase[];
  /** Old events that still matter: resolved sources, unanswered requests, spared causes, the start of a running recording. */
  standing: LogEvent[];
}

/** The events after some point, with a base when the sender no longer has all of them. */
export interface Batch {
  load: Load;
  base?: Base;
  events: LogEvent[];
  /** The sender has later events that did not fit. */
  more?: true;
}

/** The ordered events of one load of one frame, and the indexes that queries need. */
export class Log {
  readonly load: Load;
  limits: LogLimits;
  events: LogEvent[] = [];
  /** The last sequence number seen. */
  seq = 0;
  /** Events up to this one were folded away, or never arrived. */
  dropped = 0;
  /** The rough size of `events`. */
  bytes = 0;
  /** The start of the running recording. */
  recording?: RecordingEvent;
  readonly instances = new Map<string, Instance>();
  /** By the request's sequence number, oldest first. */
  readonly exchanges = new Map<number, Exchange>();
  readonly sources = new Map<number, SourceEvent>();
  /** Called before the events up to one are dropped, for whoever has not read them yet. */
  beforeFold?: (upTo: number) => void;
  /** Called before the values of the events up to one are read. A page may not have filled them in yet. */
  beforeRead?: (upTo: number) => void;
  /** Folded events that the latest changes of some store descend from. */
  private spared = new Map<number, LogEvent>();
  private readonly read = (upTo: number): void => this.beforeRead?.(upTo);
  private sizes: number[] = [];
  private recordedUntil = -Infinity;

  constructor(load: Load, limits: LogLimits = BACKLOG, base?: Base) {
    this.load = load;
    this.limits = limits;
    if (!base) return;
    this.seq = this.dropped = base.seq;
    for (const instance of base.instances) this.instances.set(instance.store.instance, new Instance(instance));
    for (const event of base.standing) {
      this.index(event);
      if (event.type === 'trigger' || event.type === 'response') this.spared.set(event.seq, event);
    }
  }

  get(seq: number | undefined): LogEvent | undefined {
    const event = this.events[countUpTo(this.events, seq ?? 0) - 1];
    return event?.seq === seq ? event : (this.spared.get(seq ?? 0) ?? this.exchanges.get(seq ?? 0)?.request);
  }

  /** Adds the next event. One that the log has seen already is ignored. */
  append(event: LogEvent): void {
    if (event.seq <= this.seq) return;
    this.seq = event.seq;
    this.events.push(event);
    // A store's state is freed when its `destroy` event goes, so that is the event it weighs on.
    const freed = event.type === 'destroy' ? this.instances.get(event.instance)?.store : event;
    const size = event.type === 'store' ? 0 : weighWhole(freed ?? event);
    this.sizes.push(size);
    this.bytes += size;
    if (this.recording) this.recordedUntil = event.t;
    this.index(event);
    const { events, bytes } =
      this.recording || event.t - this.recordedUntil < RECORDING_GRACE_MS ? LONG_LOG : this.limits;
    // Folding a tenth at a time spreads the cost of copying the states.
    if (this.events.length > events * 1.1 || this.bytes > bytes) this.fold({ events, bytes: bytes * 0.9 });
  }

  /** The events after `seq`, up to about `maxBytes` of them, and none after `upTo`. */
  since(seq: number, maxBytes = 4e6, upTo = Infinity): Batch {
    this.beforeRead?.(upTo);
    const from = countUpTo(this.events, seq);
    const end = countUpTo(this.events, upTo);
    let to = from;
    for (let bytes = 0; to < end && bytes < maxBytes; to++) bytes += this.sizes[to] || weigh(this.events[to]);
    const batch: Batch = { load: this.load, events: this.events.slice(from, to) };
    if (seq < this.dropped) batch.base = this.base();
    if (to < this.events.length) batch.more = true;
    return batch;
  }

  /** Drops the oldest events until the rest fit, folding their changes into each store's oldest state. */
  fold(keep: LogLimits): void {
    let count = 0;
    while (count < this.events.length && (this.events.length - count > keep.events || this.bytes > keep.bytes))
      this.bytes -= this.sizes[count++] as number;
    const upTo = this.events[count - 1]?.seq ?? this.dropped;
    this.beforeRead?.(upTo);
    this.beforeFold?.(upTo);
    this.dropped = upTo;
    for (const event of this.events.slice(0, count))
      if (event.type === 'destroy') this.instances.delete(event.instance);
    const { firsts, causes } = spare({
      instances: this.instances.values(),
      upTo: this.dropped,
      get: (seq) => this.get(seq),
      bytes: keep.bytes * SPARED_SHARE,
    });
    this.spared = causes;
    this.events = this.events.slice(count);
    this.sizes = this.sizes.slice(count);
    for (const [instance, first] of firsts) instance.foldUpTo(first);
    this.foldExchanges();
  }

  /** Gives an instance another name, in the events so far too. Only for a log of which there is no copy yet. */
  rename(id: string, renamed: string, name: string): void {
    const instance = this.instances.get(id);
    if (!instance) return;
    for (const event of [instance.store, ...this.events]) {
      if (!('instance' in event) || event.instance !== id) continue;
      event.instance = renamed;
      if (event.type === 'store') event.name = name;
    }
    const all = [...this.instances.values()];
    this.instances.clear();
    for (const one of all) this.instances.set(one.id, one);
  }

  private foldExchanges(): void {
    let pending = 0;
    for (const [seq, exchange] of [...this.exchanges].reverse()) {
      const { response } = exchange;
      const isOver = seq <= this.dropped && (response ? response.seq <= this.dropped : ++pending > MAX_OLD_PENDING);
      if (!isOver) continue;
      if (!this.spared.has(seq)) this.exchanges.delete(seq);
      // Its body is no longer counted against the limit.
      else if (weigh(exchange.responseBody) > MAX_SPARED_BODY) exchange.responseBody = undefined;
    }
  }

  private base(): Base {
    const old = <E extends LogEvent>(event: E | undefined): event is E => !!event && event.seq <= this.dropped;
    const requests = [...this.exchanges.values()].map(({ request }) => request);
    const standing = new Set([...this.sources.values(), ...requests, ...this.spared.values(), this.recording]);
    return {
      seq: this.dropped,
      instances: [...this.instances.values()].filter(({ store }) => old(store)).map((one) => one.baseAt(this.dropped)),
      standing: [...standing].filter(old).sort((a, b) => a.seq - b.seq),
    };
  }

  private index(event: LogEvent): void {
    const instance = 'instance' in event ? this.instances.get(event.instance) : undefined;
    const exchange = 'request' in event ? this.exchanges.get(event.request) : undefined;
    switch (event.type) {
      case 'store':
        this.instances.set(event.instance, new Instance({ store: event, index: 0 }, this.read));
        break;
      case 'state':
        instance?.push(event);
        break;
      case 'destroy':
        if (instance) instance.destroyedAt = event.t;
        break;
      case 'request':
        this.exchanges.set(event.seq, { request: event, requestBody: event.body });
        break;
      case 'response':
        if (exchange) exchange.response = event;
        break;
      case 'body':
        if (exchange) exchange[`${event.of}Body`] = event.body;
        break;
      case 'source':
        this.sources.set(event.site, event);
        break;
      case 'recording':
        this.recording = event.action === 'start' ? event : undefined;
        break;
      case 'trigger':
      case 'handled':
      case 'tape':
        break;
    }
  }
}
