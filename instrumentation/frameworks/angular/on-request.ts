/** The parts that only a feature brings into an app's bundle. The extension has them all. */
import type { Framework } from '../../recorder/framework.ts';
import { behindElement } from './behind/behind.ts';
import { findState } from './finding/find-state.ts';

export const angularState: Framework = { name: "Angular's state", find: findState };

export const angularElements: Framework = { name: "Angular's elements", behind: behindElement };
