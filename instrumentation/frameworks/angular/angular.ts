import type { Framework } from '../../recorder/framework.ts';
import { behindElement } from './behind/behind.ts';
import { traceAngular } from './causes/trace-angular.ts';
import { detectAngular } from './detection.ts';
import { findState } from './finding/find-state.ts';
import { untracked } from './internals/untracked.ts';

export const angular: Framework = {
  name: 'Angular',
  watch: detectAngular,
  trace: traceAngular,
  find: findState,
  behind: behindElement,
  untracked,
};
