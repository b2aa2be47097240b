import type { LogEvent, StateEvent } from '../log/events.ts';
import { countUpTo } from '../log/instance.ts';
import type { Log } from '../log/log.ts';
import { Replay } from '../values/patch.ts';

export function eventsBetween({ events }: Log, after: number, upTo: number): LogEvent[] {
  return events.slice(countUpTo(events, after), countUpTo(events, upTo));
}

/**
 * For one pass over a stretch of the log: gives the replay of a change's store, standing just before that
 * change. The caller applies every patch in turn, so the pass costs the patches and not the states.
 */
export function replaysOf(log: Log): (event: StateEvent) => Replay {
  const replays = new Map<string, Replay>();
  return ({ instance: id, seq }) => {
    const instance = log.instances.get(id);
    const replay = replays.get(id) ?? new Replay(instance?.stateAt(instance.indexAt(seq - 1)) ?? null);
    replays.set(id, replay);
    return replay;
  };
}
