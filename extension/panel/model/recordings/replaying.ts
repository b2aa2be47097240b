import { signal } from '@preact/signals';
import { type Recording, recordingFileName } from '../../../../core/recording/recording.ts';
import type { Difference } from '../../../../core/replay/difference.ts';
import { compareRecordings } from '../../../../core/replay/differences.ts';
import { specFileName, specOf } from '../../../../core/replay/spec.ts';
import type { Shell } from '../../shell/shell.ts';
import type { Notices } from '../basics/notices.ts';
import type { Summary } from './database.ts';
import type { Library, Saved } from './library.ts';

export interface Comparison {
  first: Saved;
  second: Saved;
  differences: Difference[];
}

/** What the person does with recordings to prove a fix. */
export class Replaying {
  readonly comparison = signal<Comparison | undefined>(undefined);
  private readonly library: Library;
  private readonly notices: Notices;

  constructor(library: Library, notices: Notices) {
    this.library = library;
    this.notices = notices;
  }

  compare(one: Summary, other: Summary): Promise<void> {
    return this.notices.attempt('compare the recordings', async () => {
      const [first, second] = await Promise.all([this.library.get(one), this.library.get(other)]);
      this.comparison.value = { first, second, differences: compareRecordings(first.recording, second.recording) };
    });
  }

  /** With the recording before it, or for the oldest the one after. The older of the two goes on the left. */
  compareWithNeighbour(summary: Summary): Promise<void> | undefined {
    const all = this.library.summaries.peek();
    const at = all.findIndex(({ id }) => id === summary.id);
    const [older, newer] = [all[at + 1], all[at - 1]];
    return older ? this.compare(older, summary) : newer && this.compare(summary, newer);
  }

  /** The spec reads the recording from a file beside it, so both are saved. */
  exportAsTest(recording: Recording, shell: Pick<Shell, 'download'>): Promise<void> {
    return this.notices.attempt('export the test', () => {
      const [spec, file] = [specFileName(recording), recordingFileName(recording)];
      shell.download(spec, specOf(recording, file));
      shell.download(file, JSON.stringify(recording, null, 2));
      this.notices.confirm(`Put ${spec} and ${file} into your folder of Playwright tests.`);
    });
  }
}
