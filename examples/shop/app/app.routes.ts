import type { Routes } from '@angular/router';
import { SearchComponent } from './search/search.component.ts';

export const routes: Routes = [
  { path: '', component: SearchComponent },
  {
    path: 'reviews/:product',
    loadComponent: async () => (await import('./reviews/reviews.component.ts')).ReviewsComponent,
  },
  { path: '**', redirectTo: '' },
];
