import type { Framework } from '../../recorder/framework.ts';
import { listen } from '../../recorder/unseen.ts';
import { meetRxjsAsItLoads } from './copies.ts';

/** An Angular app's RxJS is met through Angular. Any other is met if it loads with the page. */
export const rxjs: Framework = {
  name: 'RxJS',
  watch() {
    if (document.readyState !== 'complete') listen(window, 'load', meetRxjsAsItLoads(), { once: true });
  },
};
