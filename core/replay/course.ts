import type { Tape, TapedFinding } from '../recording/tape.ts';
import { numbered } from '../recording/tape.ts';
import type { Json } from '../values/encoded.ts';
import { withValueAt } from './state-changes.ts';
import { stepsOf } from './step-text.ts';

export interface CourseRequest {
  step: number;
  t: number;
  method: string;
  url: string;
  /** What it sent, or at least its operation. */
  sent?: string;
  status?: number;
}

export interface CourseStep {
  text: string;
  /** Each store's state once the step was over. Absent where that is not known. */
  stores?: Map<string, Json>;
  /** It is the last of its page load. */
  isLast: boolean;
}

/** What an app did, step by step, in the form in which two runs are compared. */
export interface Course {
  steps: CourseStep[];
  requests: CourseRequest[];
  findings: TapedFinding[];
  components: Set<string>;
  ticking: Set<string>;
  standIns: string[];
  origin?: string;
  startedAt: number;
  duration: number;
  /** All the data that the app had or made. */
  text(): string;
}

function stepsIn(tape: Tape): CourseStep[] {
  const { states, knownFrom } = tape.outcome;
  const texts = stepsOf(tape);
  const stores = new Map<string, Json>();
  const owned = new Set<unknown>();
  let next = 0;
  return texts.map((text, step) => {
    // The states of earlier steps share what this one leaves as it is.
    owned.clear();
    for (let change; (change = states[next]) && change.step <= step; next++) {
      const state = withValueAt(stores.get(change.store), change.path, change.value, owned);
      if (state === undefined) stores.delete(change.store);
      else stores.set(change.store, state);
    }
    return { text, stores: step < knownFrom ? undefined : new Map(stores), isLast: step === texts.length - 1 };
  });
}

function dataOf({ address, storage, exchanges, cues, outcome }: Tape): unknown[] {
  const said = cues.map((cue) => ('data' in cue ? cue.data : 'value' in cue ? cue.value : ''));
  return [address, storage, exchanges, said, outcome.states];
}

export function courseOfTapes(tapes: readonly Tape[]): Course {
  const [first, last] = [tapes[0], tapes.at(-1)] as [Tape, Tape];
  const course: Course = {
    steps: [],
    requests: [],
    findings: [],
    components: new Set(tapes.flatMap(({ outcome }) => outcome.components)),
    ticking: new Set(tapes.flatMap(({ outcome }) => outcome.ticking)),
    standIns: tapes.flatMap(({ standIns }) => standIns),
    origin: first.origin,
    startedAt: first.startedAt,
    duration: last.startedAt + last.duration - first.startedAt,
    text: () => JSON.stringify(tapes.map(dataOf)),
  };
  for (const tape of tapes) {
    const offset = course.steps.length;
    course.steps.push(...stepsIn(tape));
    for (const finding of tape.outcome.findings) course.findings.push({ ...finding, step: offset + finding.step });
    for (const [cue, step] of numbered(tape.cues)) {
      const exchange = cue.kind === 'request' && tape.exchanges[cue.of];
      if (!exchange) continue;
      const { method, url, sent, status } = exchange;
      course.requests.push({ step: offset + step, t: tape.startedAt + cue.t, method, url, sent, status });
    }
  }
  return course;
}
