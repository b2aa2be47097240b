import { patchState, signalStore, withMethods, withState } from '@ngrx/signals';
import { withStellarDevtools } from 'stellar-devtools/angular';
import type { Quote } from '../../model.ts';
import { request } from '../shared/request.ts';

export const ShippingStore = signalStore(
  { providedIn: 'root' },
  withState({ destination: null as string | null, quote: null as Quote | null }),
  withStellarDevtools('ShippingStore', {
    description: 'The chosen destination, and the price and time of shipping to it.',
    sourceHint: 'examples/shop/app/shipping/shipping.store.ts',
  }),
  withMethods((store) => ({
    async chooseDestination(destination: string): Promise<void> {
      patchState(store, { destination });
      const quote = await request<Quote>(`/api/shipping?to=${destination}`);
      // The demo's deliberate bug: nothing checks that this is still the chosen destination.
      patchState(store, { quote });
    },
  })),
);
