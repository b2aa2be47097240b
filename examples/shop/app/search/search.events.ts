import { type } from '@ngrx/signals';
import { eventGroup } from '@ngrx/signals/events';
import type { Product } from '../../model.ts';

export const searchEvents = eventGroup({
  source: 'Search',
  events: { queryChanged: type<string>(), loaded: type<Product[]>(), failed: type<string>() },
});
