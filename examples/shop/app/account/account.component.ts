import { Component, inject } from '@angular/core';
import { SAMPLE_SIGN_IN } from '../../model.ts';
import { ScenarioComponent } from '../shared/scenario.component.ts';
import { AccountStore } from './account.store.ts';

@Component({
  selector: 'shop-account',
  imports: [ScenarioComponent],
  template: `
    <section aria-labelledby="account-title">
      <h2 id="account-title">Account</h2>
      @if (account.user(); as user) {
        <div class="heading">
          <p role="status">Signed in as {{ user.name }}</p>
          <button (click)="account.signOut()">Sign out</button>
        </div>
      } @else {
        <form (submit)="$event.preventDefault(); account.signIn(email.value, password.value)">
          <label>Email <input #email type="email" autocomplete="off" required [value]="sample.email" /></label>
          <label>
            Password <input #password type="password" autocomplete="off" required [value]="sample.password" />
          </label>
          <button class="primary">Sign in</button>
        </form>
      }
      @if (account.error(); as error) {
        <p class="bad" role="alert">{{ error }}</p>
      }
      <shop-scenario
        action="Sign in. The account is made up, and already filled in."
        outcome="The password, tokens and card number are redacted, in AccountStore and in the request alike."
      />
    </section>
  `,
})
export class AccountComponent {
  protected readonly account = inject(AccountStore);
  protected readonly sample = SAMPLE_SIGN_IN;
}
