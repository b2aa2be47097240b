import { Component, inject, signal } from '@angular/core';
import { askAgent } from 'stellar-devtools/angular';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { ReviewsStore } from './reviews.store.ts';

interface Summary {
  summary: string;
  recommended: boolean;
}

const SUMMARY_SCHEMA = {
  type: 'object',
  properties: { summary: { type: 'string', maxLength: 200 }, recommended: { type: 'boolean' } },
  required: ['summary', 'recommended'],
};

@Component({
  selector: 'shop-review-summary',
  imports: [ScenarioComponent],
  host: { style: 'display: contents' },
  template: `
    <div class="inline">
      <button type="button" [disabled]="asking()" (click)="ask()">Ask the agent to sum up</button>
      <p role="status" [class.bad]="failed()">{{ message() }}</p>
    </div>
    <shop-scenario
      action="Add --allow-app-questions to your agent's Stellar server, press this, and tell the agent to answer the app."
      outcome="The agent reads the reviews in stellar_questions. Its answer shows here once it fits the schema."
    />
  `,
})
export class ReviewSummaryComponent {
  private readonly store = inject(ReviewsStore);
  protected readonly asking = signal(false);
  protected readonly failed = signal(false);
  protected readonly message = signal('');

  protected async ask(): Promise<void> {
    this.asking.set(true);
    this.failed.set(false);
    this.message.set('Waiting for the agent…');
    try {
      const { summary, recommended } = await askAgent<Summary>({
        prompt: 'Sum these reviews up in one sentence, and say whether they recommend the product.',
        context: { product: this.store.product()?.name, reviews: this.store.shown() },
        responseSchema: SUMMARY_SCHEMA,
        onProgress: (note) => this.message.set(note),
      });
      this.message.set(`${recommended ? 'Recommended' : 'Not recommended'}: ${summary}`);
    } catch (error) {
      this.failed.set(true);
      this.message.set((error as Error).message);
    } finally {
      this.asking.set(false);
    }
  }
}
