import type { Framework } from '../../recorder/framework.ts';

export const mobx: Framework = { name: 'MobX' };
