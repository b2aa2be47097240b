import type { Framework } from '../../recorder/framework.ts';

export const zone: Framework = { name: 'zone.js' };
