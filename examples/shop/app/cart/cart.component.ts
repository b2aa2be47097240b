import { Component, inject } from '@angular/core';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { CartStore } from './cart.store.ts';

@Component({
  selector: 'shop-cart',
  imports: [ScenarioComponent],
  template: `
    <section aria-labelledby="cart-title">
      <h2 id="cart-title">Cart</h2>
      <ul class="rows">
        @for (line of cart.lines(); track line.id) {
          <li>
            <span>{{ line.name }} <small class="good">Saved</small></span> \${{ line.price }}
          </li>
        }
        @for (entry of cart.outbox(); track entry.id) {
          <li>
            @if (entry.status === 'failed') {
              <span role="alert"
                >{{ entry.name }} <small class="bad">{{ entry.error }}</small></span
              >
              <button [attr.aria-label]="'Retry ' + entry.name" (click)="cart.retry(entry)">Retry</button>
              <button [attr.aria-label]="'Discard ' + entry.name" (click)="cart.discard(entry)">Discard</button>
            } @else {
              <span>{{ entry.name }} <small>Saving…</small></span> \${{ entry.price }}
            }
          </li>
        }
      </ul>
      <p class="total" role="status">Total: \${{ cart.total() }}</p>
      <label class="inline">
        <input #fail type="checkbox" [checked]="cart.failSaves()" (change)="cart.setFailSaves(fail.checked)" />
        Make saves fail with a 500
      </label>
      <shop-scenario
        action="Add a few things quickly. Then make saves fail, and add one more."
        outcome="CartStore changes twice for each: once for your click, and once for that click's own response."
      />
    </section>
  `,
})
export class CartComponent {
  protected readonly cart = inject(CartStore);
}
