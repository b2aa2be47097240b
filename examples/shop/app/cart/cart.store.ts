import { computed, inject } from '@angular/core';
import { patchState, signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { withStellarDevtools } from 'stellar-devtools/angular';
import type { CartLine, Product } from '../../model.ts';
import { AccountStore } from '../account/account.store.ts';
import { request } from '../request.ts';

export interface OutboxEntry extends CartLine {
  productId: string;
  status: 'sending' | 'failed';
  error?: string;
}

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
  withMethods((store, account = inject(AccountStore)) => {
    let lastId = 0;
    const without = (id: number): OutboxEntry[] => store.outbox().filter((entry) => entry.id !== id);
    const amended = (id: number, change: Partial<OutboxEntry>): OutboxEntry[] =>
      store.outbox().map((entry) => (entry.id === id ? { ...entry, ...change } : entry));

    async function save(id: number, productId: string): Promise<void> {
      const url = store.failSaves() ? '/api/cart?fail=1' : '/api/cart';
      try {
        const line = await request<CartLine>(url, { id, productId }, account.auth()?.accessToken);
        patchState(store, { lines: [...store.lines(), line], outbox: without(id) });
      } catch (error) {
        patchState(store, { outbox: amended(id, { status: 'failed', error: (error as Error).message }) });
      }
    }

    return {
      addItem({ id: productId, name, price }: Product): Promise<void> {
        const entry: OutboxEntry = { id: ++lastId, productId, name, price, status: 'sending' };
        patchState(store, { outbox: [...store.outbox(), entry] });
        return save(entry.id, productId);
      },
      retry({ id, productId }: OutboxEntry): Promise<void> {
        patchState(store, { outbox: amended(id, { status: 'sending' }) });
        return save(id, productId);
      },
      discard({ id }: OutboxEntry): void {
        patchState(store, { outbox: without(id) });
      },
      setFailSaves(failSaves: boolean): void {
        patchState(store, { failSaves });
      },
    };
  }),
);
