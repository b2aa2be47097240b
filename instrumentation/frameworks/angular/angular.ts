import type { Framework } from '../../recorder/framework.ts';
import { traceAngular } from './causes/trace-angular.ts';
import { detectAngular } from './detection.ts';
import { untracked } from './internals/untracked.ts';

export const angular: Framework = {
  name: 'Angular',
  watch: detectAngular,
  trace: traceAngular,
  untracked,
};
