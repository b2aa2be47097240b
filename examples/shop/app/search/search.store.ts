import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';
import { signalStore, withState } from '@ngrx/signals';
import { Events, on, withEventHandlers, withReducer } from '@ngrx/signals/events';
import { catchError, debounceTime, map, of, startWith, switchMap } from 'rxjs';
import { withStellarDevtools } from 'stellar-devtools/angular';
import type { Product } from '../../model.ts';
import { searchEvents } from './search.events.ts';

export const SearchStore = signalStore(
  { providedIn: 'root' },
  withState({ query: '', products: [] as Product[], loading: true, error: null as string | null }),
  withStellarDevtools('SearchStore', {
    description:
      'The products that match the search box. NgRx events drive it, and requests wait for a pause in typing.',
    sourceHint: 'examples/shop/app/search/search.store.ts',
  }),
  withReducer(
    on(searchEvents.queryChanged, ({ payload }) => ({ query: payload, loading: true })),
    on(searchEvents.loaded, ({ payload }) => ({ products: payload, loading: false, error: null })),
    on(searchEvents.failed, ({ payload }) => ({ loading: false, error: payload })),
  ),
  withEventHandlers((_store, events = inject(Events), http = inject(HttpClient)) => ({
    search$: events.on(searchEvents.queryChanged).pipe(
      debounceTime(300),
      map(({ payload }) => payload),
      startWith(''),
      switchMap((q) =>
        http.get<Product[]>('/api/products', { params: q ? { q } : {} }).pipe(
          map((products) => searchEvents.loaded(products)),
          catchError(() => of(searchEvents.failed('The catalogue did not answer.'))),
        ),
      ),
    ),
  })),
);
