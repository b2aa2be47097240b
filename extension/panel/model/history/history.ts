import { signal } from '@preact/signals';
import type { LogEvent, RequestEvent } from '../../../../core/log/events.ts';
import { BACKLOG, LONG_LOG } from '../../../../core/log/log.ts';
import { weigh } from '../../../../core/values/weigh.ts';
import type { Feed, News } from '../tab/feed.ts';
import { type Entry, isRequest, mergeByTime, type Stretch } from './entry.ts';
import type { Mute } from './mutes.ts';
import { GrowingStretch } from './growing-stretch.ts';

const MOST_STRETCHES = 50;
/** However fast events come, the views are drawn no more often than this. */
const DRAW_EVERY_MS = 60;

/** Keeps something of its own in step with the history. */
export interface Follower {
  added(entries: readonly Entry[]): void;
  /** A request has got its response, or the body of that. */
  answered?(request: Entry<RequestEvent>): void;
  /** Entries have gone, and the history's lists are new ones. */
  reset(): void;
}

/** What happened in the tab, across frames and loads, less what the person muted, paused or cleared. */
export class History {
  /** Whoever draws the lists or the logs, which change in place, reads this. */
  readonly revision = signal(0);
  /** Changes when a store comes or goes. */
  readonly storesRevision = signal(0);
  readonly mutes = signal<Mute[]>([]);
  readonly paused = signal(false);
  /** Oldest first. */
  stretches: GrowingStretch[] = [];
  entries: Entry[] = [];
  requests: Entry<RequestEvent>[] = [];
  readonly followers: Follower[] = [];
  private readonly skippedAtPause = new WeakMap<GrowingStretch, number>();
  /** The size of the oldest states of a stretch that has ended, which its log does not count. */
  private readonly baseBytes = new WeakMap<GrowingStretch, number>();
  private drawing?: 'idle' | 'due';

  /** The stretch that a load's next events go to. */
  current(feed: Feed): GrowingStretch | undefined {
    return this.stretches.findLast((stretch) => stretch.feed === feed);
  }

  absorb(feed: Feed, { log, events, missed }: News): void {
    let stretch = this.current(feed);
    let opening: Entry[] = [];
    if (!stretch || missed !== undefined) {
      const isFirst = !stretch;
      const firstSeq = events[0]?.seq ?? log.seq + 1;
      stretch = new GrowingStretch(feed, log, firstSeq - 1);
      this.stretches.push(stretch);
      opening = stretch.listBase(log.dropped - (missed ?? log.dropped));
      if (isFirst) opening.unshift(stretch.mark({ type: 'load', url: feed.page.loadedUrl ?? feed.page.url }, 0));
      if (missed) opening.push(stretch.mark({ type: 'gap', missed, why: 'lost' }, events[0]?.t ?? 0));
    }
    this.add(opening.concat(stretch.absorb(events, this.mutes.peek(), this.paused.peek())));
    this.tellOfAnswers(stretch, events);
    const trimmed = stretch.trim();
    if (this.keepToBudget() || trimmed) this.relist();
    else if (missed !== undefined || events.some(({ type }) => type === 'store' || type === 'destroy'))
      this.storesRevision.value++;
    this.draw();
  }

  /** Forgets a load that another has replaced, or with `preserve` keeps no more of it than the history needs. */
  retire(feed: Feed, preserve: boolean): void {
    if (!preserve) {
      this.stretches = this.stretches.filter((stretch) => stretch.feed !== feed);
      return this.relist();
    }
    for (const stretch of this.stretches) {
      if (stretch.feed === feed && stretch.skipped && !stretch.live.recording) stretch.live.fold(BACKLOG);
    }
  }

  clear(): void {
    const running = this.stretches.filter((stretch) => this.isRunning(stretch));
    this.stretches = running.map(({ feed, live }) => new GrowingStretch(feed, live, live.seq));
    this.relist();
  }

  setPaused(paused: boolean): void {
    this.paused.value = paused;
    for (const stretch of this.stretches) {
      const missed = stretch.skipped - (this.skippedAtPause.get(stretch) ?? 0);
      if (!paused && missed)
        this.add([stretch.mark({ type: 'gap', missed, why: 'paused' }, stretch.live.events.at(-1)?.t ?? 0)]);
      this.skippedAtPause.set(stretch, stretch.skipped);
    }
    this.draw();
  }

  mute(mute: Mute): void {
    const others = this.mutes.peek().filter(({ kind, name }) => kind !== mute.kind || name !== mute.name);
    this.mutes.value = [...others, mute];
  }

  unmute(mute: Mute): void {
    this.mutes.value = this.mutes.peek().filter((other) => other !== mute);
  }

  private isRunning(stretch: GrowingStretch): boolean {
    return stretch.feed.connected && stretch === this.current(stretch.feed);
  }

  private add(added: Entry[]): void {
    const others = added.filter((entry) => !isRequest(entry));
    mergeByTime(this.entries, others);
    mergeByTime(this.requests, added.filter(isRequest));
    for (const follower of this.followers) follower.added(added);
  }

  private tellOfAnswers(stretch: Stretch, events: readonly LogEvent[]): void {
    for (const event of events) {
      const request = 'request' in event ? stretch.entryAt(event.request) : undefined;
      if (isRequest(request)) for (const follower of this.followers) follower.answered?.(request);
    }
  }

  /** Drops the oldest stretches that have ended, while all together exceed the limits. Gives whether any went. */
  private keepToBudget(): boolean {
    const all = this.stretches;
    const used = { stretches: 0, events: 0, bytes: 0 };
    this.stretches = [];
    for (const stretch of all.toReversed()) {
      const isNeeded = stretch === all.at(-1) || this.isRunning(stretch);
      used.stretches++;
      used.events += stretch.kept.events.length;
      used.bytes += stretch.kept.bytes + (isNeeded ? 0 : this.weighBase(stretch));
      const fits = used.stretches <= MOST_STRETCHES && used.events <= LONG_LOG.events && used.bytes <= LONG_LOG.bytes;
      if (isNeeded || fits) this.stretches.unshift(stretch);
    }
    return this.stretches.length < all.length;
  }

  private weighBase(stretch: GrowingStretch): number {
    const bytes = this.baseBytes.get(stretch) ?? weigh([...stretch.kept.instances.values()].map(({ store }) => store));
    this.baseBytes.set(stretch, bytes);
    return bytes;
  }

  private relist(): void {
    const stretches = new Set<Stretch>(this.stretches);
    const held = (entry: Entry): boolean => stretches.has(entry.stretch) && entry.stretch.holds(entry);
    this.entries = this.entries.filter(held);
    this.requests = this.requests.filter(held);
    for (const follower of this.followers) follower.reset();
    this.storesRevision.value++;
    this.draw();
  }

  private draw(): void {
    if (this.drawing) return void (this.drawing = 'due');
    this.drawing = 'idle';
    this.revision.value++;
    setTimeout(() => {
      const due = this.drawing === 'due';
      this.drawing = undefined;
      if (due) this.draw();
    }, DRAW_EVERY_MS);
  }
}
