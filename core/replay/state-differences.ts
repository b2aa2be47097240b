import { formatPath } from '../values/path.ts';
import type { StepPair } from './align-steps.ts';
import type { Course, CourseStep } from './course.ts';
import type { Placed } from './difference.ts';
import type { Judge, ValueDifference } from './same-values.ts';

interface Found extends ValueDifference {
  store: string;
  /** Store and path. */
  place: string;
}

/** Each path that differs, at the step where it begins to. One that lasts on other values is listed at the end too. */
export function stateDifferences(a: Course, b: Course, pairs: StepPair[], judge: Judge): Placed[] {
  const isComponent = (store: string): boolean => a.components.has(store) || b.components.has(store);

  function foundAt(first: CourseStep | undefined, second: CourseStep | undefined): Found[] {
    if (!first?.stores || !second?.stores) return [];
    const isEnd = first.isLast && second.isLast;
    return [...new Set([...first.stores.keys(), ...second.stores.keys()])].flatMap((store) => {
      const [before, after] = [first.stores?.get(store), second.stores?.get(store)];
      // Stores come into being as code loads, and components with each animation.
      if ((before === undefined || after === undefined) && (!isEnd || isComponent(store))) return [];
      const found = judge
        .differences(before, after)
        .map((one) => ({ ...one, store, place: `${store} ${formatPath(one.path)}` }));
      return found.filter(({ place }) => !a.ticking.has(place) && !b.ticking.has(place));
    });
  }

  const ends: StepPair = [a.steps.length - 1, b.steps.length - 1];
  const common = [
    ...pairs.filter(([i, j]) => i !== undefined && j !== undefined && (i !== ends[0] || j !== ends[1])),
    ends,
  ];
  const firsts = new Map<string, { step: number; found: Found }>();
  let latest = new Map<string, Found>();
  for (const [i, j] of common as [number, number][]) {
    latest = new Map(foundAt(a.steps[i], b.steps[j]).map((found) => [found.place, found]));
    for (const [place, found] of latest) if (!firsts.has(place)) firsts.set(place, { step: i, found });
  }

  const placed = (step: number, { store, path, before, after, place }: Found): Placed => [
    0,
    step,
    { kind: 'state', store, path: formatPath(path), before, after, lasts: latest.has(place) },
  ];
  const valuesOf = ({ before, after }: Found): string => JSON.stringify([before, after]);
  return [...firsts.values()].flatMap(({ step, found }) => {
    const last = latest.get(found.place);
    const movedOn = last && valuesOf(last) !== valuesOf(found);
    return movedOn ? [placed(step, found), placed(a.steps.length - 1, last)] : [placed(step, found)];
  });
}
