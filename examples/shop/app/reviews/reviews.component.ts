import { Component, inject } from '@angular/core';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { map } from 'rxjs';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { ReviewSummaryComponent } from './review-summary.component.ts';
import { ReviewsStore } from './reviews.store.ts';

@Component({
  selector: 'shop-reviews',
  imports: [ReviewSummaryComponent, RouterLink, ScenarioComponent],
  providers: [ReviewsStore],
  template: `
    <section aria-labelledby="reviews-title">
      <div class="heading">
        <h2 id="reviews-title">Reviews of {{ store.product()?.name ?? '…' }}</h2>
        <a routerLink="/">Back to the catalogue</a>
      </div>
      @if (store.error(); as error) {
        <p class="bad" role="alert">{{ error }}</p>
      }
      <label class="inline">
        Show
        <select #stars (change)="store.setMinStars(+stars.value)">
          <option value="1">All reviews</option>
          <option value="4">4 stars and up</option>
          <option value="5">5 stars</option>
        </select>
      </label>
      <ul class="rows">
        @for (review of store.shown(); track review.id) {
          <li>
            <span
              >{{ review.text }} <small>{{ review.by }}</small></span
            >
            {{ review.stars }} / 5
          </li>
        }
      </ul>
      <shop-scenario
        action="Go back, and open the reviews of another product."
        outcome="ReviewsStore appeared with this lazy route. Each visit is an instance with a history of its own."
      />
      <shop-review-summary />
    </section>
  `,
})
export class ReviewsComponent {
  protected readonly store = inject(ReviewsStore);

  constructor() {
    this.store.load(inject(ActivatedRoute).paramMap.pipe(map((params) => params.get('product') ?? '')));
  }
}
