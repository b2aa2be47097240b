import type { Making } from '../found/late-store.ts';

/** One result of an update. React may work it out several times: eagerly, twice in StrictMode, again after a transition. */
export interface Step {
  /** Absent for a plain value, which does not depend on the state before. */
  from?: { state: unknown };
  to: unknown;
}

/** One call of a setter or of `dispatch`, whose result has not been rendered yet. */
export interface Update extends Making {
  /** Counts up over the whole page. */
  order: number;
  /** What `dispatch` was given. Absent for a setter. */
  action?: { given: unknown };
  steps: Step[];
}

export interface Outcome {
  update: Update;
  state: unknown;
}

/**
 * The updates that led to a rendered state, each with the state that it made. They are found backwards from that
 * state, which leaves out those that wait for a later render.
 */
function leadingTo(rendered: unknown, updates: Update[]): Outcome[] {
  const outcomes: Outcome[] = [];
  let wanted: Step['from'] = { state: rendered };
  for (const update of updates.toReversed()) {
    const step: Step | undefined = update.steps.findLast(({ to }) => !wanted || Object.is(to, wanted.state));
    if (!step) continue;
    outcomes.push({ update, state: step.to });
    wanted = step.from;
  }
  return outcomes.reverse();
}

/** What a render made of the waiting updates, given the state that was logged last. */
export function outcomesOf(updates: Update[], logged: unknown, rendered: unknown): Outcome[] {
  const outcomes = leadingTo(rendered, updates);
  const last = updates.findLast(({ steps }) => steps.length);
  if (outcomes.length || !last || Object.is(logged, rendered)) return outcomes;
  // A transition has ended, and React has applied the urgent updates that overtook it once more, on top of it.
  if (updates.length > 1) last.thread &&= { ...last.thread, inferred: true };
  return [{ update: last, state: rendered }];
}
