import { signal } from '@preact/signals';
import { checkRecordingSize, readRecording } from '../../../../core/recording/read.ts';
import type { Notices } from '../basics/notices.ts';
import type { Summary } from './database.ts';
import type { Library, Saved } from './library.ts';

/** What the person does with saved recordings. */
export class Shelf {
  readonly opened = signal<Saved | undefined>(undefined);
  /** The last one deleted, for as long as that can be undone. */
  readonly deleted = signal<Saved | undefined>(undefined);
  private readonly library: Library;
  private readonly notices: Notices;
  private wanted?: Summary;

  constructor(library: Library, notices: Notices) {
    this.library = library;
    this.notices = notices;
  }

  open(summary: Summary): Promise<void> {
    this.wanted = summary;
    return this.notices.attempt(`open "${summary.name}"`, async () => {
      const saved = await this.library.get(summary);
      if (this.wanted === summary) this.opened.value = saved;
    });
  }

  async import(files: readonly File[]): Promise<void> {
    // Each attempt begins now, so that a good file does not clear the complaint about one that came with it.
    let turn: Promise<unknown> = Promise.resolve();
    const attempts = files.map((file) => {
      const imported = turn.then(() => this.importOne(file));
      turn = imported.catch(() => undefined);
      return this.notices.attempt(`import ${file.name}`, () => imported, 'import');
    });
    await Promise.all(attempts);
  }

  rename({ summary, recording }: Saved, name: string): Promise<void> {
    const renamed = { summary: { ...summary, name }, recording: { ...recording, name } };
    this.opened.value = renamed;
    return this.library.put(renamed);
  }

  delete(saved: Saved): Promise<void> {
    return this.notices.attempt(`delete "${saved.summary.name}"`, async () => {
      await this.library.remove(saved.summary);
      this.deleted.value = saved;
      this.opened.value = undefined;
    });
  }

  async undoDelete(saved: Saved): Promise<void> {
    this.deleted.value = undefined;
    await this.library.put(saved);
    this.opened.value = saved;
  }

  private async importOne(file: File): Promise<void> {
    checkRecordingSize(file.size);
    const saved = await this.library.add(readRecording(new Uint8Array(await file.arrayBuffer())));
    this.wanted = saved.summary;
    this.opened.value = saved;
  }
}
