import type { Framework } from '../../recorder/framework.ts';

export const angular: Framework = { name: 'Angular' };
