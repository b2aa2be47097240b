import type { Framework } from '../../recorder/framework.ts';

export const rxjs: Framework = { name: 'RxJS' };
