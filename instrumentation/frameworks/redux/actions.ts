import type { Cause } from '../../../core/log/events.ts';
import type { Recorder, TriggerDetails } from '../../recorder/recorder.ts';
import { type ReduxConfig, warnOnce } from './config.ts';
import { replacerOf } from './replacer.ts';
import { describeRtkQuery } from './rtk-query.ts';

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

function typeOf(action: unknown): string | undefined {
  const { type } = Object(action) as { type?: unknown };
  return ['string', 'symbol', 'number'].includes(typeof type) ? String(type) : undefined;
}

/** An action as an object with a `type`, however the client gave it. What `getActionType` gives stands for all of it. */
function unwrap(config: ReduxConfig, given: unknown): unknown {
  const action = config.getActionType && !isLifted(given) ? config.getActionType(given) : given;
  if (typeof action !== 'object') return { type: action };
  const holdsOne = isLifted(action) || (config.getActionType && !typeOf(action));
  return holdsOne ? (action as LiftedAction | null)?.action : action;
}

function matches(list: string | string[] | undefined, type: string): boolean | undefined {
  return list?.length ? new RegExp([list].flat().join('|')).test(type) : undefined;
}

function isWanted(config: ReduxConfig, action: unknown, type: string, state: unknown): boolean {
  const allowed = matches(config.actionsAllowlist ?? config.actionsWhitelist, type) ?? true;
  const denied = matches(config.actionsDenylist ?? config.actionsBlacklist, type) ?? false;
  return allowed && !denied && (!config.predicate || !!config.predicate(state, action));
}

/** An action as the app lets a monitor see it. */
function asShown(config: ReduxConfig, action: unknown, id: number): object {
  const sanitized = config.actionSanitizer ? config.actionSanitizer(action, id) : action;
  const replace = replacerOf(config, 'serializeAction');
  return Object(replace ? replace(sanitized) : sanitized) as object;
}

function describe(action: { type?: unknown }): { label: string } & TriggerDetails {
  const { type, ...rest } = action;
  return describeRtkQuery(action) ?? { label: String(type), payload: Object.keys(rest).length ? rest : undefined };
}

/**
 * Logs an action as a consequence of what is running, and gives it as the cause of what it changes.
 * Nothing if the app filters it out. `state` is the state after it.
 */
export function logAction(recorder: Recorder, config: ReduxConfig, given: unknown, state: unknown): Cause | undefined {
  let type = typeOf(given);
  let shown = {};
  try {
    const action = unwrap(config, given);
    type = typeOf(action);
    if (type !== undefined && !isWanted(config, config.getActionType ? given : action, type, state)) return undefined;
    if (type !== undefined) shown = asShown(config, action, recorder.log.seq);
  } catch {
    // The app's own filter or sanitizer threw, and so has not said what may show.
  }
  if (type === undefined) {
    const message = 'Ignoring an action that is neither a string nor an object with a `type`.';
    warnOnce('action', `${message} Its state is still recorded.`);
    return undefined;
  }
  const { label, ...details } = describe({ ...shown, type: typeOf(shown) ?? type });
  return recorder.trigger('action', label, { ...details, cause: recorder.causes.current() });
}
