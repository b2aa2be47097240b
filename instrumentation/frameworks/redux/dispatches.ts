import type { Recorder } from '../../recorder/recorder.ts';
import { branch } from '../../recorder/thread.ts';
import { logAction } from './actions.ts';
import type { ReduxConfig } from './config.ts';
import { followInvalidations } from './invalidations.ts';

/** Logs an action whose reducer has run, and its change. It is the current cause until the result is called. */
export type LogDispatch = (recorder: Recorder, action: unknown, state: unknown, logChange: () => void) => () => void;

/** For the actions of one Redux store. */
export function followDispatches(config: ReduxConfig): LogDispatch {
  const invalidations = followInvalidations();
  return (recorder, action, state, logChange) => {
    const { causes } = recorder;
    const leaveAsker = invalidations.before(recorder, action);
    const dispatcher = causes.now();
    const cause = logAction(recorder, config, action, state);
    const leave = cause && causes.enter?.(branch(dispatcher, { seq: cause.seq }));
    invalidations.after(recorder, action, dispatcher);
    // The recorder of an older library cannot enter a thread.
    if (cause && !leave) causes.run(cause, logChange);
    else logChange();
    return () => {
      leave?.();
      leaveAsker?.();
    };
  };
}
