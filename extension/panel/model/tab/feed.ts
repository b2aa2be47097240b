import type { LogEvent } from '../../../../core/log/events.ts';
import { countUpTo } from '../../../../core/log/instance.ts';
import type { Log } from '../../../../core/log/log.ts';
import { Replica } from '../../../../core/protocol/replica.ts';
import type { PageMethods, PageStatus } from '../../../../core/protocol/page.ts';
import type { Ask } from '../../../../core/protocol/peer.ts';
import { watchResponsiveness } from '../../../../core/protocol/while-responsive.ts';
import type { FrameStatus, WorkerMethods } from '../../../panel-protocol.ts';

const GONE = 'That page has reloaded or closed.';

/** Events that the panel had not seen, all of one log. */
export interface News {
  log: Log;
  events: LogEvent[];
  /** Set when they do not follow on from earlier news: how many events before them are out of reach. */
  missed?: number;
}

/** All that one load of one frame has logged. Muting, pausing and clearing leave it alone, and agents read it. */
export class Feed {
  readonly frameId: number;
  readonly origin: string;
  readonly replica = new Replica();
  page: PageStatus;
  connected = false;
  private told?: { log: Log; seq: number };
  private readonly worker: Ask<WorkerMethods>;
  private readonly onNews: (feed: Feed, news: News) => void;
  private readonly whileResponsive;

  constructor(frame: FrameStatus, page: PageStatus, worker: Ask<WorkerMethods>, onNews: Feed['onNews']) {
    this.frameId = frame.frameId;
    this.origin = frame.origin;
    this.page = page;
    this.worker = worker;
    this.onNews = onNews;
    this.whileResponsive = watchResponsiveness(this.ask);
  }

  get log(): Log | undefined {
    return this.replica.log;
  }

  /** What tells this frame from the others. */
  get name(): string {
    return this.frameId ? this.page.url.replace(/^\w+:\/\/|[?#].*$/g, '') || `frame ${this.frameId}` : 'top';
  }

  /** Calls this load, and never one that has taken its place in the frame. */
  readonly ask: Ask<PageMethods> = async (method, params) => {
    if (!this.connected) throw new Error(GONE);
    const result = await this.worker('page', { frameId: this.frameId, method, params });
    if (method === 'sync' && !this.owns(result)) throw new Error(GONE);
    return result as never;
  };

  /** Like `ask`, for the person's actions: a page that is paused at a breakpoint fails them soon, and says so. */
  readonly act: Ask<PageMethods> = (method, params) => this.whileResponsive(() => this.ask(method, params), false);

  owns(batch: unknown): boolean {
    return Object(Object(batch).load).id === this.page.load.id;
  }

  /** Catches up, then has the page send whatever comes next. */
  async follow(): Promise<void> {
    await this.sync(true);
    await this.ask('follow', { after: this.log?.seq ?? 0, inPieces: true });
  }

  async sync(verify = false): Promise<void> {
    try {
      await this.replica.catchUp(this.ask, verify);
    } finally {
      this.tell();
    }
  }

  /** Like `sync`, but settles for what the panel has if the page is paused or gone. */
  async refresh(): Promise<void> {
    await this.whileResponsive(() => this.sync(true), true).catch(() => undefined);
  }

  /** Takes a batch that the page sent by itself. Gives whether there is something to catch up on. */
  ingest(batch: unknown): boolean {
    const outcome = this.replica.ingest(batch);
    this.tell();
    return outcome === 'behind';
  }

  private tell(): void {
    const { logs } = this.replica;
    for (const log of logs.slice(Math.max(0, logs.indexOf(this.told?.log as Log)))) {
      const seen = this.told?.seq ?? 0;
      const followsOn = log === this.told?.log && log.dropped <= seen;
      const events = log.events.slice(countUpTo(log.events, seen));
      this.told = { log, seq: log.seq };
      if (!followsOn) this.onNews(this, { log, events, missed: Math.max(0, log.dropped - seen) });
      else if (events.length) this.onNews(this, { log, events });
    }
  }
}
