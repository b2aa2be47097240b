import { Component, inject } from '@angular/core';
import { DESTINATIONS } from '../../model.ts';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { ShippingStore } from './shipping.store.ts';

@Component({
  selector: 'shop-shipping',
  imports: [ScenarioComponent],
  template: `
    <section aria-labelledby="shipping-title">
      <h2 id="shipping-title">Shipping</h2>
      <div class="choices" role="group" aria-label="Destination">
        @for (destination of destinations; track destination) {
          <button
            [attr.aria-pressed]="destination === shipping.destination()"
            (click)="shipping.chooseDestination(destination)"
          >
            {{ destination }}
          </button>
        }
      </div>
      <p class="total" role="status">
        @if (shipping.quote(); as quote) {
          \${{ quote.price }} to {{ quote.destination }}, in {{ quote.days }} days
        } @else {
          No quote yet
        }
      </p>
      <shop-scenario
        action="Press Record in Stellar. Click Antarctica, then Europe at once. Wait for the price to change twice, and press Stop."
        outcome="The price is wrong, and the timeline marks the response and the line of code that made it so."
      />
    </section>
  `,
})
export class ShippingComponent {
  protected readonly shipping = inject(ShippingStore);
  protected readonly destinations = DESTINATIONS;
}
