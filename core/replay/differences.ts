import { checkReplaySection } from '../recording/check-tape.ts';
import type { Recording } from '../recording/recording.ts';
import { asJson } from '../values/json.ts';
import { alignSteps, type StepPair } from './align-steps.ts';
import { coursesOfGraphs } from './course-of-graph.ts';
import { type Course, courseOfTapes } from './course.ts';
import { differingText } from './difference-text.ts';
import type { Difference, Placed } from './difference.ts';
import { requestDifferences } from './request-differences.ts';
import { createJudge, type Judge } from './same-values.ts';
import { stateDifferences } from './state-differences.ts';

export const MAX_DIFFERENCES = 1_000;

function findingDifferences(a: Course, b: Course, judge: Judge): Placed[] {
  // The findings of steps that one log had let go of cannot be told to have come or gone.
  const isKnown = ({ step }: { step: number }): boolean =>
    [a, b].every(({ steps }) => !steps[step] || steps[step].stores);
  const spare = b.findings.filter(isKnown);
  const gone = a.findings.filter(isKnown).filter(({ kind, about }) => {
    const twin = spare.findIndex((other) => other.kind === kind && judge.sameText(about, other.about, 'id'));
    return twin < 0 || !spare.splice(twin, 1);
  });
  return [gone, spare].flatMap((findings, side) =>
    findings.map(({ step, kind, about, message }): Placed => [
      side ? 1 : 0,
      step,
      { kind: 'finding', change: side ? 'came' : 'went', finding: kind, about, text: message },
    ]),
  );
}

function stepDifferences(pairs: StepPair[]): Placed[] {
  return pairs.flatMap(([i, j]): Placed[] => {
    if (i === undefined) return [[1, j as number, { kind: 'step', change: 'came' }]];
    return j === undefined ? [[0, i, { kind: 'step', change: 'went' }]] : [];
  });
}

export interface Pairing {
  /** The second run is a replay of the first, and so has its steps, by their number. */
  replayed?: boolean;
  /** The steps of a replay that could not be done. */
  skipped?: number[];
}

export function differencesBetween(a: Course, b: Course, { replayed, skipped = [] }: Pairing = {}): Difference[] {
  const judge = createJudge(a, b);
  const pairs = replayed ? a.steps.map((_, i): StepPair => [i, i]) : alignSteps(a, b, judge);
  // States first, since they teach the judge which ids are the same.
  const states = stateDifferences(a, b, pairs, judge);
  const placed = [
    ...findingDifferences(a, b, judge),
    ...stepDifferences([...pairs, ...skipped.map((step): StepPair => [step, undefined])]),
    ...requestDifferences(a, b, judge),
    ...states,
  ];
  const rows = [0, 1].map((side) => new Map(pairs.map((pair, row) => [pair[side], row])));
  const rowOf = ([side, step]: Placed): number => rows[side]?.get(step) ?? 0;
  const ordered = placed.slice(0, MAX_DIFFERENCES).sort((x, y) => rowOf(x) - rowOf(y));
  return asJson(
    ordered.map((one): Difference => {
      const [i, j] = pairs[rowOf(one)] ?? [];
      const step = i ?? j ?? 0;
      const action = (i === undefined ? b : a).steps[step]?.text ?? '';
      return { step, action, ...one[2], message: `Step ${step}, ${action}: ${differingText(one[2])}` };
    }),
  );
}

/**
 * How the app behaved differently in `second`. Two recordings made for replay are compared from their page loads on.
 *
 * @example compareRecordings(beforeTheFix, afterIt).map(({ message }) => message)
 */
export function compareRecordings(first: Recording, second: Recording): Difference[] {
  if (!first.replay || !second.replay) return differencesBetween(...coursesOfGraphs(first, second));
  const courseOf = ({ replay }: Recording): Course => courseOfTapes(checkReplaySection(replay).loads);
  return differencesBetween(courseOf(first), courseOf(second));
}
