import type { Framework } from '../../recorder/framework.ts';

export const redux: Framework = { name: 'Redux' };
