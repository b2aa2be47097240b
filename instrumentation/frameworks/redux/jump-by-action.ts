import { BACKLOG } from '../../../core/log/log.ts';
import type { LiftedAction } from './actions.ts';
import type { Deliver } from './jump-by-state.ts';

/** The history that a client such as @ngrx/store-devtools keeps for itself. */
export interface LiftedState {
  computedStates: { state: unknown }[];
  currentStateIndex?: number;
  stagedActionIds?: number[];
  actionsById?: Record<number, LiftedAction | undefined>;
  nextActionId?: number;
}

export interface OwnHistory {
  /** Notes that the client's latest action, or with none its whole history, made the log's event `seq`. */
  note(seq: number, report: LiftedAction | LiftedState): void;
  jump(seq: number | 'present' | undefined): void;
}

export function isLiftedState(state: unknown): state is LiftedState {
  return Array.isArray((Object(state) as LiftedState).computedStates);
}

export function currentOf({ computedStates, currentStateIndex = Infinity }: LiftedState): unknown {
  return (computedStates[currentStateIndex] ?? computedStates.at(-1))?.state;
}

/**
 * Time travel for a client that jumps by its own action ids. No state is sent to it at all, and no
 * text: it would evaluate a payload that is a string.
 */
export function followOwnHistory(deliver: Deliver): OwnHistory {
  const steps = new Map<number, { id: number; timestamp?: number }>();
  let lifted: LiftedState | undefined;
  let nextId = 1;

  return {
    note(seq, report) {
      if (isLiftedState(report)) {
        lifted = report;
        nextId = report.nextActionId ?? nextId;
      }
      const id = isLiftedState(report) ? (report.stagedActionIds?.[report.currentStateIndex ?? 0] ?? 0) : nextId++;
      if (!steps.has(seq))
        steps.set(seq, { id, timestamp: (isLiftedState(report) ? report.actionsById?.[id] : report)?.timestamp });
      if (steps.size > BACKLOG.events) steps.delete(steps.keys().next().value as number);
    },
    jump(seq) {
      // It ignores jumps until it is started, and answers a start with its whole history.
      deliver({ type: 'START' });
      const staged = lifted?.stagedActionIds ?? [];
      const step = typeof seq === 'number' ? steps.get(seq) : undefined;
      const sameTime = staged.filter((id) => step && lifted?.actionsById?.[id]?.timestamp === step.timestamp);
      const actionId = seq === 'present' ? staged.at(-1) : (sameTime.find((id) => id === step?.id) ?? sameTime.at(-1));
      // Once old actions are dropped, id 0 no longer stands for the initial state.
      if (actionId === undefined || (actionId === 0 && seq !== 'present' && (staged[1] ?? 1) > 1)) {
        throw new Error(
          'The store no longer has that action. Raise its `maxAge`, or choose a later entry of this page load.',
        );
      }
      deliver({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION', actionId } });
    },
  };
}
