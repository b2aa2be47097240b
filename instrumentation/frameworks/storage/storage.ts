import type { Framework } from '../../recorder/framework.ts';
import { guarded } from '../../recorder/unseen.ts';
import { followArea } from './follow-area.ts';

export const storage: Framework = {
  name: 'Web Storage',
  find(recorder) {
    for (const name of ['localStorage', 'sessionStorage'] as const) guarded(() => followArea(recorder, name));
  },
};
