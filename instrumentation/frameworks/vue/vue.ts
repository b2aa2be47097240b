import type { Framework } from '../../recorder/framework.ts';

export const vue: Framework = { name: 'Vue' };
