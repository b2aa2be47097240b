import { Component, Input } from '@angular/core';

/** A note that says what to do in the shop, and what Stellar then shows. */
@Component({
  selector: 'shop-scenario',
  host: { role: 'note' },
  template: `
    <p><b>Try</b> {{ action }}</p>
    <p><b>See</b> {{ outcome }}</p>
  `,
})
export class ScenarioComponent {
  @Input() action = '';
  @Input() outcome = '';
}
