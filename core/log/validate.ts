import * as z from 'zod/mini';
import { isObject } from '../values/encoded.ts';
import { isPlain } from '../values/shape.ts';
import type { Load, LogEvent } from './events.ts';
import type { InstanceBase } from './instance.ts';
import type { Base } from './log.ts';
import { causeSchema, count, eventSchema, fits, loadSchema, time } from './schema.ts';

/** Twice what one message between Chrome's processes can carry. */
const MAX_BATCH_CHARS = 128e6;

const list = z.custom(Array.isArray);
const baseSchema = z.object({ seq: count, instances: list, standing: list });
const instanceSchema = z.object({ index: count, destroyedAt: z.optional(time), changes: z.optional(list) });

/** The events that may outlast a fold. */
const STANDING = new Set<LogEvent['type']>(['source', 'request', 'response', 'trigger', 'recording']);

/** A batch whose envelope is sound. Its parts are checked as they are asked for, so duplicates cost nothing. */
export interface OpenedBatch {
  load: Load;
  events: unknown[];
  more: boolean;
  /** What may still be checked. Once it is below zero, nothing more passes. */
  allowance: { chars: number };
  /** The base, without its unsound parts, if there is one and it lies beyond `seq`. */
  baseAfter(seq: number): Base | undefined;
  /** The event if it is sound. A cause that is not an earlier event is taken off, so chains always end. */
  check(event: unknown): LogEvent | undefined;
}

/** Opens what a page sent, or gives `undefined` if it is no batch at all. */
export function openBatch(untrusted: unknown): OpenedBatch | undefined {
  if (!isObject(untrusted) || !fits(loadSchema, untrusted.load) || !Array.isArray(untrusted.events)) return undefined;
  const { id, startedAt, mode } = untrusted.load as unknown as Load;
  const allowance = { chars: MAX_BATCH_CHARS };

  function check(value: unknown): LogEvent | undefined {
    if (!isPlain(value, allowance) || !fits(eventSchema, value)) return undefined;
    const event = value as LogEvent;
    if ((event.type === 'response' || event.type === 'body') && event.request >= event.seq) return undefined;
    const { cause } = event;
    return cause === undefined || (fits(causeSchema, cause) && (cause.seq ?? 0) < event.seq)
      ? event
      : { ...event, cause: undefined };
  }

  function baseAfter(after: number): Base | undefined {
    const { base } = untrusted as { base: Base };
    if (!fits(baseSchema, base) || base.seq <= after) return undefined;
    const old = (value: unknown): LogEvent | undefined => {
      const event = check(value);
      return event && event.seq <= base.seq ? event : undefined;
    };
    const instanceOf = (given: InstanceBase | undefined): InstanceBase | undefined => {
      if (!given || !fits(instanceSchema, given)) return undefined;
      const [store, last] = [old(given.store), old(given.last)];
      const changes = Object.values(given.changes ?? []).map(old);
      if (store?.type !== 'store' || !changes.every((change) => change?.type === 'state')) return undefined;
      return {
        store,
        index: given.index,
        destroyedAt: given.destroyedAt,
        last: last?.type === 'state' ? last : undefined,
        changes,
      };
    };
    const instances = Object.values(base.instances).flatMap(
      (given) => instanceOf(given?.past) ?? instanceOf(given) ?? [],
    );
    const standing = Object.values(base.standing)
      .flatMap((value) => old(value) ?? [])
      .filter(({ type }) => STANDING.has(type));
    return { seq: base.seq, instances, standing };
  }

  return {
    load: { id, startedAt, mode },
    events: untrusted.events,
    more: untrusted.more === true,
    allowance,
    baseAfter,
    check,
  };
}
