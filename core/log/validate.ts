import { isObject } from '../values/encoded.ts';
import type { Op } from '../values/patch.ts';
import {
  type Check,
  type Fields,
  having,
  isCount,
  isFlag,
  isPlain,
  isText,
  isTime,
  listOf,
  maybeFlag,
  maybeText,
  oneOf,
  optional,
  wrongField,
} from '../values/shape.ts';
import { type Load, type LogEvent, TRIGGER_KINDS } from './events.ts';
import type { InstanceBase } from './instance.ts';
import type { Base } from './log.ts';

/** Twice what one message between Chrome's processes can carry. */
const MAX_BATCH_CHARS = 128e6;
const MAX_PATH_LENGTH = 500;

const isGiven: Check = (value) => value !== undefined;
const isKey: Check = (key) => isText(key) || isCount(key);
const isPath: Check = (path) => listOf(isKey)(path) && (path as unknown[]).length <= MAX_PATH_LENGTH;
const isKept = having({ from: isCount, count: isCount });
const isRun: Check = (run) =>
  isObject(run) && ('add' in run ? Array.isArray(run.add) && !('from' in run) : isKept(run));
const isBody = having({ contentType: maybeText, size: optional(isTime), truncated: maybeFlag });

const OPS: Record<Op['op'], Fields> = {
  set: { path: isPath, value: isGiven },
  remove: { path: isPath },
  items: { path: isPath, runs: listOf(isRun) },
};

const EVENTS: Record<LogEvent['type'], Fields> = {
  store: {
    instance: isText,
    name: isText,
    description: maybeText,
    sourceHint: maybeText,
    typeDefinition: maybeText,
    state: isGiven,
    route: isText,
    restorable: isFlag,
    found: maybeFlag,
    scope: oneOf(undefined, 'component'),
  },
  state: {
    instance: isText,
    patch: listOf((op) => isVariant(op, 'op', OPS)),
    route: isText,
    by: maybeText,
    site: optional(isCount),
    call: optional(having({ method: isText, args: isGiven })),
    note: oneOf(undefined, 'mutated in place', 'time travel'),
  },
  destroy: { instance: isText },
  trigger: { kind: oneOf(...TRIGGER_KINDS), label: isText, routine: maybeFlag },
  request: { transport: oneOf('fetch', 'xhr'), method: isText, url: isText, body: optional(isBody), sameAs: maybeText },
  response: { request: isCount, status: isCount, duration: isTime, error: maybeText, aborted: maybeFlag },
  body: { request: isCount, of: oneOf('request', 'response'), body: isBody },
  source: { site: isCount, file: isText, line: isCount, url: isText, by: maybeText },
  recording: { action: oneOf('start', 'stop'), name: isText, resumed: maybeFlag },
};

const isStamped = having({ seq: isCount, t: isTime });
const isCause = having({ seq: optional(isCount), via: oneOf(undefined, 'timer'), inferred: maybeFlag });
const isLoad = having({
  id: (id) => isText(id) && (id as string).length <= 200,
  startedAt: isTime,
  mode: oneOf('sanitized', 'unsanitized', 'structure'),
});
const isBase = having({ seq: isCount, instances: Array.isArray, standing: Array.isArray });
const isInstanceBase = having({ index: isCount, destroyedAt: optional(isTime) });

function isVariant(value: unknown, tag: string, variants: Record<string, Fields>): boolean {
  if (!isObject(value)) return false;
  const name = value[tag];
  return typeof name === 'string' && Object.hasOwn(variants, name) && !wrongField(value, variants[name] as Fields);
}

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
  if (!isObject(untrusted) || !isLoad(untrusted.load) || !Array.isArray(untrusted.events)) return undefined;
  const { id, startedAt, mode } = untrusted.load as unknown as Load;
  const allowance = { chars: MAX_BATCH_CHARS };

  function check(value: unknown): LogEvent | undefined {
    if (!isStamped(value) || !isPlain(value, allowance) || !isVariant(value, 'type', EVENTS)) return undefined;
    const event = value as LogEvent;
    if ((event.type === 'response' || event.type === 'body') && event.request >= event.seq) return undefined;
    const { cause } = event;
    return cause === undefined || (isCause(cause) && (cause.seq ?? 0) < event.seq)
      ? event
      : { ...event, cause: undefined };
  }

  function baseAfter(after: number): Base | undefined {
    const { base } = untrusted as { base: Base };
    if (!isBase(base) || base.seq <= after) return undefined;
    const old = (value: unknown): LogEvent | undefined => {
      const event = check(value);
      return event && event.seq <= base.seq ? event : undefined;
    };
    const instances = Object.values(base.instances)
      .filter(isInstanceBase)
      .flatMap(({ index, destroyedAt, ...parts }): InstanceBase[] => {
        const [store, last] = [old(parts.store), old(parts.last)];
        if (store?.type !== 'store') return [];
        return [{ store, index, destroyedAt, last: last?.type === 'state' ? last : undefined }];
      });
    const standing = Object.values(base.standing)
      .flatMap((value) => old(value) ?? [])
      .filter(({ type }) => type === 'source' || type === 'request' || type === 'recording');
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
