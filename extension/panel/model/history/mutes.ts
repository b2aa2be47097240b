import type { LogEvent } from '../../../../core/log/events.ts';
import type { Exchange, Log } from '../../../../core/log/log.ts';
import { triggerText } from '../../../../core/queries/chain.ts';
import { operationOf, urlParts } from '../../../../core/queries/operations.ts';
import type { Entry } from './entry.ts';

/** No real chain is this long, and a forged one must not hold up the panel. */
const LONGEST_CHAIN = 64;

/** Something whose events the history leaves out: a store, or a trigger with all that follows from it. */
export interface Mute {
  kind: 'store' | 'trigger';
  name: string;
}

/** What the repeats of a request have in common: all but its query and body, except for the operation that it calls. */
export function requestName(exchange: Exchange): string {
  const { host, path } = urlParts(exchange.request.url);
  const operation = operationOf(exchange);
  const what = operation ? `${operation.path} ${operation.name}` : path;
  return `${exchange.request.method} ${what}${host && ` at ${host}`}`;
}

/** The triggers and requests behind an event, itself included, nearest first, each by a name that its repeats share. */
export function triggerNames(log: Log, start: LogEvent): string[] {
  const names: string[] = [];
  let event: LogEvent | undefined = start;
  for (let step = 0; event && step < LONGEST_CHAIN; step++) {
    if (event.type === 'trigger') names.push(triggerText(event));
    if (event.type === 'request') names.push(requestName(log.exchanges.get(event.seq) ?? { request: event }));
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

export function isEntryMuted(mutes: readonly Mute[], { stretch, seq, event, store }: Entry): boolean {
  return isMuted(mutes, stretch.logAt(seq), event as LogEvent, store);
}
