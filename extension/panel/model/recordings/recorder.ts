import { computed, signal } from '@preact/signals';
import type { RecordingEvent } from '../../../../core/log/events.ts';
import { buildRecording } from '../../../../core/recording/build.ts';
import type { Recording } from '../../../../core/recording/recording.ts';
import { recordingsIn, type Span } from '../../../../core/recording/spans.ts';
import type { Feed, News } from '../tab/feed.ts';
import type { Library, Saved } from './library.ts';

/** One load's share of a recording. */
interface Part {
  feed: Feed;
  start: RecordingEvent;
}

/** A recording that is running. */
export interface Take {
  name: string;
  /** Epoch milliseconds. */
  since: number;
  parts: Part[];
  /** For one that the panel started: which frames it takes in, those yet to come included. */
  covers?(feed: Feed): boolean;
  /** It is made for replay. */
  replay?: boolean;
  /** Set once it has been stopped. */
  saved?: Promise<Saved | undefined>;
}

/**
 * Follows the recordings of the tab's pages, whoever starts and stops them: the pages' logs are the truth.
 * It carries a running one over to the next load, and saves each one that ends.
 */
export class Recorder {
  readonly running = signal<Take[]>([]);
  /** The one that the panel has asked for, until every frame has answered. What happens meanwhile may be left out. */
  readonly starting = signal<Take | undefined>(undefined);
  /** Those that are sure to hold whatever happens from now on. */
  readonly confirmed = computed(() => this.running.value.filter((take) => take !== this.starting.value));
  /** The loads that have been asked to start, and whose start has not come back yet. */
  private readonly invited = new Map<Feed, Take>();
  private readonly library: Library;
  private readonly onSaved: (saved: Saved) => void;

  constructor(library: Library, onSaved: (saved: Saved) => void) {
    this.library = library;
    this.onSaved = onSaved;
  }

  async start(
    name: string,
    connected: Feed[],
    covers: (feed: Feed) => boolean = () => true,
    replay?: boolean,
  ): Promise<void> {
    const feeds = connected.filter(covers);
    const take: Take = { name, since: Date.now(), parts: [], covers, replay };
    this.starting.value = take;
    this.running.value = [...this.running.peek(), take];
    const outcomes = await Promise.allSettled(feeds.map((feed) => this.invite(take, feed, false)));
    const began = take.parts.length || take.saved;
    if (!began) this.forget(take);
    if (this.starting.peek() === take) this.starting.value = undefined;
    if (began) return;
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    throw failure?.reason ?? new Error('No page is free to record.');
  }

  /** Starts a recording for replay that leaves out these loads, and takes in each that follows them from its beginning. */
  startAfter(name: string, earlier: Feed[]): void {
    const covers = (feed: Feed): boolean => !earlier.includes(feed);
    this.running.value = [...this.running.peek(), { name, since: Date.now(), parts: [], covers, replay: true }];
  }

  /** Stops a recording in every frame, and saves it. A page that does not answer gives what it has sent so far. */
  stop(take: Take): Promise<Saved | undefined> {
    this.forget(take);
    return (take.saved ??= this.finish(take));
  }

  absorb(feed: Feed, { log, events, missed }: News): void {
    const marks = events.filter((event) => event.type === 'recording');
    if (missed !== undefined && log.recording && !marks.includes(log.recording)) marks.unshift(log.recording);
    for (const mark of marks) {
      const take = this.takeOf(feed);
      if (take && mark.action === 'stop') void this.stop(take);
      else if (!take && mark.action === 'start') this.join({ feed, start: mark }, mark === log.recording);
    }
    // The stop may have been among events that were lost.
    const take = missed && !log.recording && this.takeOf(feed);
    if (take) void this.stop(take);
  }

  /** Brings a load that has just connected into the recording that should cover it. */
  async arrived(feed: Feed, isNew: boolean): Promise<void> {
    if (this.takeOf(feed) || this.invited.has(feed)) return;
    // It was in the browser's cache, or out of reach, when its recording was stopped.
    if (feed.log?.recording) await feed.ask('record', { action: 'stop' });
    const take = this.running.peek().find((candidate) => shouldCover(candidate, feed));
    if (take) await this.invite(take, feed, isNew);
  }

  takeOf(feed: Feed): Take | undefined {
    return this.running.peek().find(({ parts }) => parts.some((part) => part.feed === feed));
  }

  /** Builds a recording from the frames that pass a test. */
  build(take: Take, includes: (feed: Feed) => boolean = () => true): Recording | undefined {
    const spans = take.parts.filter(({ feed }) => includes(feed)).flatMap(spansOfPart);
    return spans.length ? buildRecording(spans) : undefined;
  }

  private async invite(take: Take, feed: Feed, resumed: boolean): Promise<void> {
    this.invited.set(feed, take);
    try {
      await feed.act('record', { action: 'start', name: take.name, resumed, replay: take.replay });
      await feed.sync();
    } finally {
      this.invited.delete(feed);
    }
  }

  private join(part: Part, stillRuns: boolean): void {
    const { feed, start } = part;
    const running = this.running.peek();
    // A panel that opens in the middle of a recording finds it in each of its frames.
    const take = this.invited.get(feed) ?? running.find(({ name }) => stillRuns && name === start.name);
    if (take?.saved) void feed.ask('record', { action: 'stop' }).catch(() => undefined);
    else if (take) take.parts.push(part);
    else
      this.running.value = [
        ...running,
        { name: start.name, since: feed.page.load.startedAt + start.t, parts: [part], replay: start.replay },
      ];
  }

  private forget(take: Take): void {
    this.running.value = this.running.peek().filter((other) => other !== take);
  }

  private async finish(take: Take): Promise<Saved | undefined> {
    const open = take.parts.filter(({ feed, start }) => feed.connected && feed.log?.recording?.seq === start.seq);
    // A paused page gets the call when it resumes, which nothing here waits for.
    for (const { feed } of open) feed.ask('record', { action: 'stop' }).catch(() => undefined);
    await Promise.all(open.map(({ feed }) => feed.refresh()));
    const starts = take.parts.map(({ feed, start }) => `${feed.origin} ${feed.page.load.id} ${start.seq}`);
    if (await this.library.hasTaken(starts)) return undefined;
    const recording = this.build(take);
    if (!recording) return undefined;
    const saved = await this.library.add(recording, [...new Set(take.parts.map(({ feed }) => feed.origin))], starts);
    this.onSaved(saved);
    return saved;
  }
}

/** A recording that a page started goes on in the load that follows that page, from the same origin. */
function shouldCover({ covers, parts }: Take, feed: Feed): boolean {
  if (covers) return covers(feed);
  const isTop = ({ frameId }: Feed): boolean => frameId === 0;
  return parts.some(({ feed: old }) => !old.connected && old.origin === feed.origin && isTop(old) === isTop(feed));
}

function spansOfPart({ feed, start: { seq } }: Part): Span[] {
  const spans = recordingsIn(feed.replica.logs).find((all) =>
    all.some(({ after, upTo }) => after <= seq && seq <= upTo),
  );
  return (spans ?? []).map((span) => ({ ...span, frame: feed.frameId ? feed.name : undefined }));
}
