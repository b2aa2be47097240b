import type { Cause } from '../../../core/log/events.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { type ReduxConfig, warnOnce } from './config.ts';

/** An action as Redux DevTools' own instrumentation wraps it. */
export interface LiftedAction {
  type: 'PERFORM_ACTION';
  action: { type?: unknown };
  timestamp?: number;
}

export function isLifted(action: unknown): action is LiftedAction {
  const { type, action: inner } = Object(action) as Partial<LiftedAction>;
  return type === 'PERFORM_ACTION' && typeof inner === 'object';
}

function listed(list: string | string[] | undefined, type: string): boolean | undefined {
  return list?.length ? new RegExp([list].flat().join('|')).test(type) : undefined;
}

function isFiltered(config: ReduxConfig, action: unknown, type: string, state: unknown): boolean {
  if (config.predicate && !config.predicate(state, action)) return true;
  return (
    listed(config.actionsAllowlist ?? config.actionsWhitelist, type) === false ||
    !!listed(config.actionsDenylist ?? config.actionsBlacklist, type)
  );
}

/** Logs an action, unless the app filters it out, and gives the cause of whatever it changes. */
export function logAction(
  recorder: Recorder,
  config: ReduxConfig,
  given: unknown,
  state: unknown,
  cause: Cause | undefined,
): Cause | undefined {
  const action = typeof given === 'string' ? { type: given } : isLifted(given) ? given.action : given;
  const { type } = Object(action) as { type?: unknown };
  if (typeof type !== 'string' && typeof type !== 'symbol' && typeof type !== 'number') {
    warnOnce(
      'action',
      'Ignoring an action that is neither a string nor an object with a `type`. Its state is still recorded.',
    );
    return cause;
  }
  let shown: { type?: unknown };
  try {
    if (isFiltered(config, action, String(type), state)) return cause;
    shown = Object(config.actionSanitizer ? config.actionSanitizer(action, recorder.log.seq) : action) as object;
  } catch {
    // The app's own filter or sanitizer threw, and so has not said what may show.
    shown = {};
  }
  const { type: label = type, ...payload } = shown;
  return recorder.trigger('action', String(label), {
    payload: Object.keys(payload).length ? payload : undefined,
    cause,
  });
}
