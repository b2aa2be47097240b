import type { HitPath } from '../../controls/label.ts';

/** What to do on each type of event. `path` holds the elements that it passes through, innermost first. */
export type StepRules = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type], path: HitPath) => void };
