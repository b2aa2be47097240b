import { signal } from '@preact/signals';
import { messageOf } from '../../../../core/protocol/peer.ts';

const CONFIRMATION_MS = 3000;
const MOST_PROBLEMS = 4;

/** What the panel has to say of the person's actions. A confirmation passes; a problem stays until dismissed. */
export class Notices {
  readonly confirmation = signal('');
  readonly problems = signal<string[]>([]);
  private timer?: ReturnType<typeof setTimeout>;

  confirm(text: string): void {
    this.confirmation.value = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.confirmation.value = ''), CONFIRMATION_MS);
  }

  report(problem: string): void {
    this.problems.value = [...this.problems.peek().filter((text) => text !== problem), problem].slice(-MOST_PROBLEMS);
  }

  dismiss(problem: string): void {
    this.problems.value = this.problems.peek().filter((text) => text !== problem);
  }

  /** Does something for the person. If it fails, they read "Could not `what`" and the reason. */
  async attempt(what: string, work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.report(`Could not ${what}. ${messageOf(error)}`);
    }
  }
}
