import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { sanitizeConfig, withStellarDevtools } from 'stellar-devtools/angular';
import type { Account } from '../../model.ts';
import { request } from '../shared/request.ts';

type AccountState = { [Key in keyof Account]: Account[Key] | null } & { error: string | null };

const signedOut: AccountState = { user: null, auth: null, card: null, error: null };

export const AccountStore = signalStore(
  { providedIn: 'root' },
  withState(signedOut),
  withStellarDevtools('AccountStore', {
    description: 'Who is signed in, with their tokens and saved card.',
    sourceHint: 'examples/shop/app/account/account.store.ts',
    // The tokens need no rule: they are redacted by name and by form.
    sanitize: sanitizeConfig<AccountState>({ user: { email: 'email' }, card: { number: 'lastFour' } }),
  }),
  withMethods((store) => ({
    async signIn(email: string, password: string): Promise<void> {
      try {
        const account = await request<Account>('/api/session', { email, password });
        patchState(store, account, { error: null });
      } catch (error) {
        patchState(store, { error: (error as Error).message });
      }
    },
    signOut(): void {
      patchState(store, signedOut);
    },
  })),
);
