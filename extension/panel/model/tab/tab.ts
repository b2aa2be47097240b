import { signal } from '@preact/signals';
import { isLoopbackOrigin } from '../../../../core/protocol/origin.ts';
import { type Ask, messageOf } from '../../../../core/protocol/peer.ts';
import type { TabStatus, WorkerMethods } from '../../../panel-protocol.ts';
import type { LinkState } from '../../shell/shell.ts';
import { Feed, type News } from './feed.ts';

const STATUS_DUE_MS = 2000;

export interface TabListener {
  news(feed: Feed, news: News): void;
  /** The panel has caught up with a load: one that it never saw, or one that came back. */
  arrived(feed: Feed, isNew: boolean): void;
  /** Another load has taken this one's place. Back may still bring it out of the browser's cache. */
  replaced(feed: Feed): void;
  failed(problem: string): void;
}

/** The inspected tab: its frames as the worker reports them, and a feed for each load that is still of use. */
export class Tab {
  readonly link = signal<LinkState>('connecting');
  /** Absent until the worker first speaks. */
  readonly status = signal<TabStatus | undefined>(undefined);
  /** The loads that can be reached now, the top frame's first. */
  readonly connected = signal<Feed[]>([]);
  /** Oldest first. */
  feeds: Feed[] = [];
  private readonly worker: Ask<WorkerMethods>;
  private readonly listener: TabListener;
  private readonly catchingUp = new Set<Feed>();

  constructor(worker: Ask<WorkerMethods>, listener: TabListener) {
    this.worker = worker;
    this.listener = listener;
  }

  linkChanged(state: LinkState): void {
    this.link.value = state;
    if (state !== 'connected') this.connect([]);
  }

  statusChanged(status: TabStatus): void {
    const present = status.frames.flatMap((frame) => {
      const { frameId, origin, page } = frame;
      if (!page) return [];
      const same = (feed: Feed): boolean => feed.frameId === frameId && feed.origin === origin && feed.owns(page);
      const feed = this.feeds.find(same) ?? new Feed(frame, page, this.worker, this.listener.news);
      return Object.assign(feed, { page });
    });
    this.connect(present);
    this.status.value = status;
  }

  batchCame(frameId: number, batch: unknown): void {
    const feed = this.feedAt(frameId);
    if (!feed?.owns(batch) || !feed.ingest(batch) || this.catchingUp.has(feed)) return;
    this.catchingUp.add(feed);
    feed
      .sync()
      .catch((error) => this.fail(feed, error))
      .finally(() => this.catchingUp.delete(feed));
  }

  feedAt(frameId: number): Feed | undefined {
    return this.connected.peek().find((feed) => feed.frameId === frameId);
  }

  /** Whether agents may see an origin. Of one that is not in the tab now, only a loopback origin is sure to be. */
  shares(origin: string): boolean {
    const frame = this.status.peek()?.frames.find((frame) => frame.origin === origin);
    return frame ? frame.settings.shared : isLoopbackOrigin(origin);
  }

  /** Lets go of the loads that are neither connected nor `wanted`. */
  prune(wanted: (feed: Feed) => boolean): void {
    this.feeds = this.feeds.filter((feed) => feed.connected || wanted(feed));
  }

  private connect(present: Feed[]): void {
    const arrivals = present.filter((feed) => !feed.connected);
    const others = this.feeds.filter((feed) => !present.includes(feed));
    const known = new Set(this.feeds);
    for (const feed of others) feed.connected = false;
    for (const feed of arrivals) feed.connected = true;
    this.feeds = [...others, ...present];
    this.connected.value = present;
    for (const feed of arrivals) {
      const isNew = !known.has(feed);
      for (const other of others) if (replaces(feed, other, isNew)) this.listener.replaced(other);
      feed.follow().then(
        () => this.listener.arrived(feed, isNew),
        (error) => this.fail(feed, error),
      );
    }
  }

  private fail(feed: Feed, error: unknown): void {
    // A call also fails when its page goes away or the worker restarts. A new status follows those at once.
    const status = this.status.peek();
    setTimeout(() => {
      if (feed.connected && status === this.status.peek()) this.listener.failed(messageOf(error));
    }, STATUS_DUE_MS);
  }
}

/** Whether a load that has just connected takes the place of one that is not connected. */
function replaces(arrival: Feed, old: Feed, isNew: boolean): boolean {
  if (arrival.frameId === old.frameId) return true;
  // A new page takes the old one's frames with it, and gives its own new ids.
  const isTopFrame = arrival.frameId === 0;
  return isNew && (isTopFrame || arrival.name === old.name);
}
