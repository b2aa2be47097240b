import { signal } from '@preact/signals';
import type { Recording } from '../../../../core/recording/recording.ts';
import type { Notices } from '../basics/notices.ts';
import { type Database, openDatabase, storageProblem, type Summary } from './database.ts';

export interface Saved {
  summary: Summary;
  recording: Recording;
}

/** The saved recordings, which the panels of all tabs share. */
export class Library {
  /** Newest first. */
  readonly summaries = signal<Summary[]>([]);
  /** Those that storage refused. They stay usable until the panel closes. */
  readonly unsaved = new Map<string, Saved>();
  private readonly otherPanels = new BroadcastChannel('stellar.recordings');
  private readonly notices: Notices;
  private database?: Promise<Database>;

  constructor(notices: Notices) {
    this.notices = notices;
    this.otherPanels.onmessage = () => void this.refresh();
    void this.refresh();
  }

  async refresh(): Promise<Summary[]> {
    const stored = await this.use((database) => database.getAll('summaries')).catch((error: Error) => {
      this.notices.report(`Could not list the saved recordings. ${error.message}`);
      return [];
    });
    const unsaved = [...this.unsaved.values()].map(({ summary }) => summary);
    const all = [...stored.filter(({ id }) => !this.unsaved.has(id)), ...unsaved];
    return (this.summaries.value = all.sort((a, b) => b.savedAt - a.savedAt));
  }

  /** Whether any of these starts belongs to a recording that was saved before. */
  async hasTaken(starts: string[]): Promise<boolean> {
    const read = (database: Database): Promise<unknown[]> => Promise.all(starts.map((id) => database.get('taken', id)));
    return (await this.use(read).catch(() => [])).some(Boolean);
  }

  /** Never fails: what cannot be stored is reported, and kept in memory. */
  async add(recording: Recording, origins: string[] = [], starts: string[] = []): Promise<Saved> {
    const { name, recordedAt, duration, findings } = recording;
    const id = starts[0] ?? crypto.randomUUID();
    const summary = { id, name, recordedAt, duration, findings: findings.length, origins, savedAt: Date.now() };
    await this.put({ summary, recording }, starts);
    return { summary, recording };
  }

  async put(saved: Saved, starts: string[] = []): Promise<void> {
    const { summary, recording } = saved;
    try {
      await this.use(async (database) => {
        const transaction = database.transaction(['summaries', 'recordings', 'taken'], 'readwrite');
        await Promise.all([
          transaction.done,
          transaction.objectStore('recordings').put(recording, summary.id),
          transaction.objectStore('summaries').put(summary),
          ...starts.map((start) => transaction.objectStore('taken').put(true, start)),
        ]);
      });
      this.unsaved.delete(summary.id);
    } catch (error) {
      this.unsaved.set(summary.id, saved);
      this.notices.report(
        `Could not save "${summary.name}". ${(error as Error).message} Export this one before you close DevTools.`,
      );
    }
    await this.changed();
  }

  async get(summary: Summary): Promise<Saved> {
    const stored =
      this.unsaved.get(summary.id)?.recording ?? (await this.use((db) => db.get('recordings', summary.id)));
    if (!stored) throw new Error('It has been deleted.');
    return { summary, recording: stored };
  }

  async remove({ id }: Summary): Promise<void> {
    const wasUnsaved = this.unsaved.delete(id);
    try {
      await this.use((database) => {
        const transaction = database.transaction(['summaries', 'recordings'], 'readwrite');
        const stores = [transaction.objectStore('summaries'), transaction.objectStore('recordings')];
        return Promise.all([transaction.done, ...stores.map((store) => store.delete(id))]);
      });
    } catch (error) {
      if (!wasUnsaved) throw error;
    }
    await this.changed();
  }

  private async changed(): Promise<void> {
    this.otherPanels.postMessage(null);
    await this.refresh();
  }

  private async use<T>(work: (database: Database) => Promise<T>): Promise<T> {
    const forget = (): void => (this.database = undefined);
    try {
      this.database ??= openDatabase(forget);
      this.database.catch(forget);
      return await work(await this.database);
    } catch (cause) {
      throw new Error(storageProblem(cause), { cause });
    }
  }
}
