import type { Framework } from '../../recorder/framework.ts';

export const storage: Framework = { name: 'Web Storage' };
