import type { Course } from './course.ts';
import type { Judge } from './same-values.ts';

/** How far ahead the two runs are searched for the next step that they have in common. */
const REACH = 20;

/** A step's number in each run. One that only a single run has lacks the other. */
export type StepPair = [first: number | undefined, second: number | undefined];

export function alignSteps(a: Course, b: Course, judge: Judge): StepPair[] {
  const same = (i: number, j: number): boolean =>
    !!a.steps[i] && !!b.steps[j] && judge.sameText(a.steps[i].text, b.steps[j].text);

  /** How many steps of each to pass over, to come to the nearest that are the same. */
  function nearest(i: number, j: number): [number, number] {
    for (let distance = 0; distance <= REACH; distance++)
      for (let left = distance; left >= 0; left--)
        if (same(i + left, j + distance - left)) return [left, distance - left];
    return [Math.min(1, a.steps.length - i), Math.min(1, b.steps.length - j)];
  }

  const pairs: StepPair[] = [];
  for (let i = 0, j = 0; i < a.steps.length || j < b.steps.length;) {
    const [left, right] = nearest(i, j);
    if (!left && !right) pairs.push([i++, j++]);
    for (let n = 0; n < left; n++) pairs.push([i++, undefined]);
    for (let n = 0; n < right; n++) pairs.push([undefined, j++]);
  }
  return pairs;
}
