import { signal } from '@preact/signals';
import { messageOf } from '../../../../core/protocol/peer.ts';

const CONFIRMATION_MS = 3000;
const MOST_PROBLEMS = 4;

export interface Problem {
  text: string;
  /** The kind of action that failed. */
  topic?: string;
}

/** What the panel has to say of the person's actions. A confirmation passes; a problem stays until dismissed or mended. */
export class Notices {
  readonly confirmation = signal('');
  readonly problems = signal<Problem[]>([]);
  private timer?: ReturnType<typeof setTimeout>;

  confirm(text: string): void {
    this.confirmation.value = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.confirmation.value = ''), CONFIRMATION_MS);
  }

  report(text: string, topic?: string): void {
    const others = this.problems.peek().filter((problem) => problem.text !== text);
    this.problems.value = [...others, { text, topic }].slice(-MOST_PROBLEMS);
  }

  dismiss(problem: Problem): void {
    this.problems.value = this.problems.peek().filter((other) => other !== problem);
  }

  /**
   * Does something for the person. If it fails, they read "Could not `what`" and the reason, until an attempt on
   * the same `topic` succeeds. Those that fail side by side with that one stay.
   */
  async attempt(what: string, work: () => unknown, topic = what): Promise<void> {
    const earlier = this.problems.peek().filter((problem) => problem.topic === topic);
    try {
      await work();
      for (const problem of earlier) this.dismiss(problem);
    } catch (error) {
      this.report(`Could not ${what}. ${messageOf(error)}`, topic);
    }
  }
}
