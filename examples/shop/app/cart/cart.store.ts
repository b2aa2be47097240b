import { computed, inject } from '@angular/core';
import { patchState, signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { withStellarDevtools } from 'stellar-devtools/angular';
import type { CartLine, Product } from '../../model.ts';
import { AccountStore } from '../account/account.store.ts';
import { request } from '../shared/request.ts';

export interface OutboxEntry extends CartLine {
  productId: string;
  status: 'sending' | 'failed';
  error?: string;
}

const without = (outbox: OutboxEntry[], id: number): OutboxEntry[] => outbox.filter((entry) => entry.id !== id);
const amended = (outbox: OutboxEntry[], id: number, change: Partial<OutboxEntry>): OutboxEntry[] =>
  outbox.map((entry) => (entry.id === id ? { ...entry, ...change } : entry));

let lastId = 0;

export const CartStore = signalStore(
  { providedIn: 'root' },
  withState({ lines: [] as CartLine[], outbox: [] as OutboxEntry[], failSaves: false }),
  withStellarDevtools('CartStore', {
    description: 'The cart. An added item shows at once in the outbox, and moves to lines when the server saves it.',
    sourceHint: 'examples/shop/app/cart/cart.store.ts',
  }),
  withComputed(({ lines, outbox }) => ({
    total: computed(() =>
      [...lines(), ...outbox().filter(({ status }) => status === 'sending')].reduce((sum, { price }) => sum + price, 0),
    ),
  })),
  withMethods((store, account = inject(AccountStore)) => ({
    async saveEntry({ id, productId }: OutboxEntry): Promise<void> {
      const url = store.failSaves() ? '/api/cart?fail=1' : '/api/cart';
      try {
        const line = await request<CartLine>(url, { id, productId }, account.auth()?.accessToken);
        patchState(store, { lines: [...store.lines(), line], outbox: without(store.outbox(), id) });
      } catch (error) {
        const failure = { status: 'failed', error: (error as Error).message } as const;
        patchState(store, { outbox: amended(store.outbox(), id, failure) });
      }
    },
  })),
  withMethods((store) => ({
    addItem({ id: productId, name, price }: Product): Promise<void> {
      const entry: OutboxEntry = { id: ++lastId, productId, name, price, status: 'sending' };
      patchState(store, { outbox: [...store.outbox(), entry] });
      return store.saveEntry(entry);
    },
    retry(entry: OutboxEntry): Promise<void> {
      patchState(store, { outbox: amended(store.outbox(), entry.id, { status: 'sending' }) });
      return store.saveEntry(entry);
    },
    discard({ id }: OutboxEntry): void {
      patchState(store, { outbox: without(store.outbox(), id) });
    },
    setFailSaves(failSaves: boolean): void {
      patchState(store, { failSaves });
    },
  })),
);
