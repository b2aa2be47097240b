import { HttpClient } from '@angular/common/http';
import { computed, inject } from '@angular/core';
import { patchState, signalStore, withComputed, withMethods, withState } from '@ngrx/signals';
import { rxMethod } from '@ngrx/signals/rxjs-interop';
import { catchError, of, pipe, switchMap, tap } from 'rxjs';
import { withStellarDevtools } from 'stellar-devtools/angular';
import type { Product, Review } from '../../model.ts';

export const ReviewsStore = signalStore(
  withState({ product: null as Product | null, reviews: [] as Review[], minStars: 1, error: null as string | null }),
  withComputed(({ reviews, minStars }) => ({
    shown: computed(() => reviews().filter(({ stars }) => stars >= minStars())),
  })),
  withMethods((store, http = inject(HttpClient)) => ({
    load: rxMethod<string>(
      pipe(
        switchMap((product) =>
          http
            .get<{ product: Product; reviews: Review[] }>('/api/reviews', { params: { product } })
            .pipe(catchError(() => of({ error: 'These reviews could not be loaded.' }))),
        ),
        tap((loaded) => patchState(store, loaded)),
      ),
    ),
    setMinStars(minStars: number): void {
      patchState(store, { minStars });
    },
  })),
  withStellarDevtools('ReviewsStore', {
    description: 'The reviews of one product. Each visit to the reviews page has its own instance.',
    sourceHint: 'examples/shop/app/reviews/reviews.store.ts',
  }),
);
