import type { LogEvent } from '../../../../core/log/events.ts';
import type { Log } from '../../../../core/log/log.ts';
import { triggerText } from '../../../../core/queries/chain.ts';

/** No real chain is this long, and a forged one must not hold up the panel. */
const LONGEST_CHAIN = 64;

/** Something whose events the history leaves out: a store, or a trigger with all that follows from it. */
export interface Mute {
  kind: 'store' | 'trigger';
  name: string;
}

/** The triggers and requests behind an event, itself included, nearest first, each by a name that its repeats share. */
export function triggerNames(log: Log, start: LogEvent): string[] {
  const names: string[] = [];
  let event: LogEvent | undefined = start;
  for (let step = 0; event && step < LONGEST_CHAIN; step++) {
    if (event.type === 'trigger') names.push(triggerText(event));
    if (event.type === 'request') names.push(`${event.method} ${event.url.replace(/[?#].*/s, '')}`);
    event = log.get(event.type === 'response' ? event.request : event.cause?.seq);
  }
  return names;
}

export function isMuted(mutes: readonly Mute[], log: Log, event: LogEvent, store?: string): boolean {
  let triggers: string[] | undefined;
  return mutes.some(({ kind, name }) =>
    kind === 'store' ? name === store : (triggers ??= triggerNames(log, event)).includes(name),
  );
}
