import { signal } from '@preact/signals';
import type { SourceEvent } from '../../../core/log/events.ts';
import type { Ask } from '../../../core/protocol/peer.ts';
import type { WorkerMethods } from '../../panel-protocol.ts';
import type { Shell } from '../shell/shell.ts';
import { Agents } from './agents.ts';
import { type Entry, isRequest } from './history/entry.ts';
import { EntryList } from './lists/entry-list.ts';
import { History } from './history/history.ts';
import { RequestList } from './lists/request-list.ts';
import { Notices } from './basics/notices.ts';
import { Problems } from './lists/problems.ts';
import { Pins } from './pins/pins.ts';
import { loadPreferences, type Preferences } from './preferences.ts';
import { Library } from './recordings/library.ts';
import { Recorder } from './recordings/recorder.ts';
import { Replaying } from './recordings/replaying.ts';
import { Shelf } from './recordings/shelf.ts';
import { Tab } from './tab/tab.ts';
import { clockText } from './basics/time-text.ts';
import { TimeTravel } from './time-travel.ts';

export const VIEWS = ['History', 'HTTP', 'Recordings'] as const;

const newName = (): string => `Recording ${clockText(Date.now()).slice(0, 8)}`;

/** The whole model: its parts, how they hear of each other, and the actions that span several. */
export class Panel {
  readonly view = signal<(typeof VIEWS)[number]>('History');
  readonly notices = new Notices();
  readonly history = new History();
  readonly requests = new RequestList(this.history);
  readonly problems = new Problems(this.history);
  readonly pins = new Pins(this.history);
  readonly travel = new TimeTravel();
  readonly library = new Library(this.notices);
  readonly shelf = new Shelf(this.library, this.notices);
  readonly replaying = new Replaying(this.library, this.notices);
  readonly recorder = new Recorder(this.library, ({ summary }) => this.notices.confirm(`Saved "${summary.name}".`));
  readonly shell: Shell;
  readonly preferences: Preferences;
  readonly entries: EntryList;
  readonly tab: Tab;
  readonly agents: Agents;
  readonly worker: Ask<WorkerMethods>;

  constructor(shell: Shell) {
    const { history, recorder, library } = this;
    this.shell = shell;
    this.preferences = loadPreferences(shell.settings);
    this.entries = new EntryList(history, this.preferences);
    this.tab = new Tab((method, params) => this.worker(method, params), {
      news: (feed, news) => {
        history.absorb(feed, news);
        recorder.absorb(feed, news);
      },
      arrived: (feed, isNew) => {
        this.prune();
        void this.notices.attempt('carry the recording on', () => recorder.arrived(feed, isNew));
      },
      replaced: (feed) => history.retire(feed, this.preferences.preserve.peek()),
      failed: (problem) => this.notices.report(problem),
    });
    this.worker = shell.connect(
      {
        status: (status) => this.tab.statusChanged(status),
        batch: ({ frameId, batch }) => this.tab.batchCame(frameId, batch),
        tool: ({ frameId, call }) => this.agents.answer(frameId, call),
      },
      (state) => this.tab.linkChanged(state),
    );
    this.agents = new Agents({ tab: this.tab, recorder, library, worker: this.worker });
  }

  record(): Promise<void> {
    return this.notices.attempt('start recording', () => this.recorder.start(newName(), this.tab.connected.peek()));
  }

  reloadAndRecord(): void {
    this.recorder.startAfter(newName(), this.tab.feeds);
    this.shell.reloadPage();
  }

  /** Stops whatever is recording, and opens its timeline. */
  stop(): Promise<void> {
    return this.notices.attempt('finish the recording', async () => {
      const [saved] = await Promise.all(this.recorder.running.peek().map((take) => this.recorder.stop(take)));
      const summary = saved?.summary ?? (await this.library.refresh())[0];
      this.replaying.comparison.value = undefined;
      if (summary) await this.shelf.open(summary);
      this.view.value = 'Recordings';
    });
  }

  clear(): void {
    this.history.clear();
    this.entries.baseline.value = undefined;
    this.prune();
  }

  /** Goes to an entry, wherever it is listed. */
  reveal(entry: Entry): void {
    if (isRequest(entry)) this.requests.reveal(entry);
    else this.entries.reveal(entry);
    this.view.value = isRequest(entry) ? 'HTTP' : 'History';
  }

  copy(what: string, text: string | (() => string | Promise<string>)): Promise<void> {
    return this.notices.attempt(`copy the ${what}`, async () => {
      await this.shell.copy(typeof text === 'string' ? text : await text());
      this.notices.confirm(`Copied the ${what}.`);
    });
  }

  /** A line of that file, if a page that is open has one. */
  siteOf(file: string): SourceEvent | undefined {
    const sites = this.tab.connected.value.flatMap(({ log }) => [...(log?.sources.values() ?? [])]);
    return sites.find((site) => site.file === file);
  }

  openSource({ file, line, url }: Pick<SourceEvent, 'file' | 'line' | 'url'>): Promise<void> {
    return this.notices.attempt(`open ${file}:${line}`, async () => {
      if (!(await this.shell.openSource(url, line)))
        throw new Error('DevTools does not have that file. Check that source maps are on, and reload the page.');
    });
  }

  private prune(): void {
    this.tab.prune((feed) => !!this.history.current(feed) || !!this.recorder.takeOf(feed));
  }
}
