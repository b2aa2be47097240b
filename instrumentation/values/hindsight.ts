import type { LogEvent } from '../../core/log/events.ts';
import type { Log } from '../../core/log/log.ts';
import { isMark, setOwn, TYPE } from '../../core/values/encoded.ts';
import { redactedMark } from './capture/marks.ts';
import type { Policy } from './secrets/policy.ts';

/** How many of the latest events are looked through. */
export const REACH = 200;
const TEXT_FIELDS = ['url', 'route', 'label', 'error'];

/** The objects in an event that hold the app's values, each with the key under which it does. */
function valuesOf(event: LogEvent): [holder: object | undefined, key: string][] {
  const ops = event.type === 'state' ? event.patch : [];
  return [
    ...ops.flatMap((op): [object, string][] =>
      op.op === 'items' ? op.runs.map((run) => [run, 'add']) : [[op, 'value']],
    ),
    ...['state', 'payload', 'headers'].map((key): [object, string] => [event, key]),
    ['body' in event ? event.body : undefined, 'value'],
    ['call' in event ? event.call : undefined, 'args'],
  ];
}

/**
 * A value is often logged under a harmless name just before the app shows it to be a secret, as when a
 * response's `data` becomes the store's `token`. The function that this gives takes newly learned
 * secrets out of the latest events, from `after` on. It runs before anyone reads them.
 */
export function createHindsight(log: Log, policy: Policy): (after?: number) => void {
  let secrets = 0;
  /** The events after this one have been held against all those secrets. */
  let clean = 0;

  function scrub(holder: object | undefined, key: string, asText?: boolean): void {
    const value = (holder as Record<string, unknown> | undefined)?.[key];
    if (typeof value === 'string') {
      const shown = policy.redactKnown(value);
      if (shown === value) return;
      setOwn(holder as object, key, asText ? shown : redactedMark(shown, 'known'));
      for (const instance of log.instances.values()) instance.forgetStates();
    } else if (isMark(value)) scrub(value, 'shown', true);
    else if (value && typeof value === 'object')
      for (const name in value) if (name !== TYPE) scrub(value, name, asText);
  }

  return (after = 0) => {
    if (secrets !== policy.known.count) clean = log.seq;
    secrets = policy.known.count;
    if (after >= clean) return;
    for (const event of log.events.slice(-REACH)) {
      if (event.seq <= after || event.seq > clean) continue;
      for (const key of TEXT_FIELDS) scrub(event, key, true);
      for (const [holder, key] of valuesOf(event)) scrub(holder, key);
    }
    clean = after;
  };
}
