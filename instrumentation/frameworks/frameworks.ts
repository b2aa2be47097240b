import type { Framework } from '../recorder/framework.ts';
import { angular } from './angular/angular.ts';
import { angularElements, angularState } from './angular/on-request.ts';
import { mobx } from './mobx/mobx.ts';
import { react } from './react/react.ts';
import { redux } from './redux/redux.ts';
import { rxjs } from './rxjs/rxjs.ts';
import { storage } from './storage/storage.ts';
import { vue } from './vue/vue.ts';
import { zone } from './zone/zone.ts';

/** What the Angular entry brings into an app's bundle. */
export const WITH_ANGULAR: readonly Framework[] = [angular, zone, rxjs, mobx];

/** Every library that Stellar knows. Support for another is a folder beside this file, and its name here. */
export const FRAMEWORKS: readonly Framework[] = [
  angular,
  angularState,
  angularElements,
  zone,
  rxjs,
  storage,
  mobx,
  react,
  redux,
  vue,
];
