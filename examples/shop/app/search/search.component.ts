import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { injectDispatch } from '@ngrx/signals/events';
import { CartStore } from '../cart/cart.store.ts';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { searchEvents } from './search.events.ts';
import { SearchStore } from './search.store.ts';

@Component({
  selector: 'shop-search',
  imports: [RouterLink, ScenarioComponent],
  template: `
    <section aria-labelledby="catalogue-title">
      <div class="heading">
        <h2 id="catalogue-title">Catalogue</h2>
        <input
          #box
          type="search"
          aria-label="Search products"
          placeholder="Search products"
          [value]="search.query()"
          (input)="dispatch.queryChanged(box.value)"
        />
      </div>
      @if (search.error(); as error) {
        <p class="bad" role="alert">{{ error }}</p>
      }
      <ul class="products" [attr.aria-busy]="search.loading()">
        @for (product of search.products(); track product.id) {
          <li>
            <div class="planet" [style.--color]="product.color"></div>
            <h3>{{ product.name }}</h3>
            <p>{{ product.blurb }}</p>
            <div class="buy">
              <b>\${{ product.price }}</b>
              <a [routerLink]="['/reviews', product.id]" [attr.aria-label]="'Reviews of ' + product.name">Reviews</a>
              <button class="primary" [attr.aria-label]="'Add ' + product.name" (click)="cart.addItem(product)">
                Add
              </button>
            </div>
          </li>
        } @empty {
          <li>{{ search.loading() ? 'Loading…' : 'Nothing matches.' }}</li>
        }
      </ul>
      <shop-scenario
        action="Type “lamp” in the search box. Then open a product's reviews."
        outcome="In SearchStore, ask Why? of products: the chain runs back through an NgRx event and one request to your typing."
      />
    </section>
  `,
})
export class SearchComponent {
  protected readonly search = inject(SearchStore);
  protected readonly cart = inject(CartStore);
  protected readonly dispatch = injectDispatch(searchEvents);
}
