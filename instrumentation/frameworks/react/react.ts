import type { Framework } from '../../recorder/framework.ts';

export const react: Framework = { name: 'React' };
