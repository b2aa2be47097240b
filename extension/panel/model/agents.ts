import { signal } from '@preact/signals';
import type { Log } from '../../../core/log/log.ts';
import type { Ask } from '../../../core/protocol/peer.ts';
import { answerTool } from '../../../core/tools/read/answer.ts';
import type { ToolCall, ToolReply } from '../../../core/protocol/tool-call.ts';
import type { SavedRecordings } from '../../../core/tools/context.ts';
import type { WorkerMethods } from '../../panel-protocol.ts';
import { answerSelection, formatSelection, type Selection, type Subject } from '../../selection/selection.ts';
import type { Feed } from './tab/feed.ts';
import type { Summary } from './recordings/database.ts';
import type { Library } from './recordings/library.ts';
import type { Recorder } from './recordings/recorder.ts';
import type { Tab } from './tab/tab.ts';

interface Sources {
  tab: Tab;
  recorder: Recorder;
  library: Library;
  worker: Ask<WorkerMethods>;
}

/** What agents get from the panel. Nothing that came from an origin which they may not see is part of it. */
export class Agents {
  /** What the person last pointed at. */
  readonly selection = signal<(Selection & { origin: string }) | undefined>(undefined);
  private readonly sources: Sources;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  async answer(frameId: number, call: ToolCall): Promise<ToolReply> {
    const { tab } = this.sources;
    const selection = this.selection.peek();
    if (call.name === 'stellar_selection')
      return answerSelection(selection && tab.shares(selection.origin) ? selection : undefined, call);
    const feed = tab.feedAt(frameId);
    if (!feed || !tab.shares(feed.origin)) return { text: 'The page is reloading. Call again.', isError: true };
    const earlier = (): Log[] => {
      const loads = tab.feeds.filter((other) => other.frameId === frameId && other.origin === feed.origin);
      return loads.flatMap(({ replica }) => replica.logs).filter((log) => log !== feed.log);
    };
    return answerTool(
      {
        log: () => feed.log as Log,
        earlier,
        sync: (verify) => feed.sync(verify),
        ask: feed.ask,
        status: () => feed.page,
        recordings: this.recordingsFor(feed),
      },
      call,
    );
  }

  async point(
    { frameId, origin }: Pick<Feed, 'frameId' | 'origin'>,
    subject: Subject,
    question: string,
  ): Promise<void> {
    const { tab, worker } = this.sources;
    if (!tab.shares(origin)) throw new Error(`Agents cannot see ${origin}. Share it with them first.`);
    const selection = (this.selection.value = { subject, question, origin, at: Date.now() });
    // Pushing it is a courtesy: `stellar_selection` gives it whether or not that works.
    await worker('announce', { frameId, text: formatSelection(selection) }).catch(() => undefined);
  }

  private recordingsFor(feed: Feed): SavedRecordings {
    const { tab, recorder, library } = this.sources;
    const shared = ({ origin }: Feed): boolean => tab.shares(origin);
    const list = async (): Promise<Summary[]> =>
      (await library.refresh()).filter(({ origins }) => origins.every((origin) => tab.shares(origin)));
    return {
      list,
      async get(name) {
        const summary = (await list()).find((candidate) => candidate.name === name);
        return summary && (await library.get(summary)).recording;
      },
      start: (name, replay) => recorder.start(name, tab.connected.peek(), shared, replay),
      async stop() {
        const take =
          recorder.takeOf(feed) ?? recorder.running.peek().find(({ parts }) => parts.some(({ feed }) => shared(feed)));
        const saved = take && (await recorder.stop(take));
        if (saved?.summary.origins.every((origin) => tab.shares(origin))) return saved.recording;
        return take && recorder.build(take, shared);
      },
    };
  }
}
