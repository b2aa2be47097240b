/** The form of a log's events. A recording file's nodes are made of the same parts. */
import * as z from 'zod/mini';
import { TRIGGER_KINDS } from './events.ts';

const MAX_PATH_LENGTH = 500;

export const text = z.string();
export const maybeText = z.optional(text);
export const maybeFlag = z.optional(z.boolean());
export const count = z.int().check(z.gte(0));
/** Milliseconds, few enough that two of them add up to a valid date. */
export const time = z.number().check(z.gt(-1e14), z.lt(1e14));
/** An app's value, which may be any JSON. */
const value = z.custom((given) => given !== undefined);

const path = z.array(z.union([text, count])).check(z.maxLength(MAX_PATH_LENGTH));
const absent = z.optional(z.never());
const run = z.union([
  z.object({ from: count, count, add: absent }),
  z.object({ add: z.custom(Array.isArray), from: absent }),
]);
const op = z.discriminatedUnion('op', [
  z.object({ op: z.literal('set'), path, value }),
  z.object({ op: z.literal('remove'), path }),
  z.object({ op: z.literal('items'), path, runs: z.array(run) }),
]);
const body = z.object({ contentType: maybeText, size: z.optional(time), truncated: maybeFlag });

export const LINK = { via: z.optional(z.literal('timer')), inferred: maybeFlag };
export const REQUEST = { method: text, url: text };
export const RESPONSE = { status: count, duration: time, error: maybeText, aborted: maybeFlag };

export const causeSchema = z.object({ seq: z.optional(count), ...LINK });

export const loadSchema = z.object({
  id: text.check(z.maxLength(200)),
  startedAt: time,
  mode: z.enum(['sanitized', 'unsanitized', 'structure']),
});

type Stamped<Type extends string> = { type: z.ZodMiniLiteral<Type>; seq: typeof count; t: typeof time };

const event = <Type extends string, Fields extends z.core.$ZodShape>(
  type: Type,
  fields: Fields,
): z.ZodMiniObject<Stamped<Type> & Fields> =>
  z.object({ type: z.literal(type), seq: count, t: time, ...fields }) as never;

export const eventSchema = z.discriminatedUnion('type', [
  event('store', {
    instance: text,
    name: text,
    description: maybeText,
    sourceHint: maybeText,
    typeDefinition: maybeText,
    state: value,
    route: text,
    restorable: z.boolean(),
    found: maybeFlag,
    scope: z.optional(z.literal('component')),
  }),
  event('state', {
    instance: text,
    patch: z.array(op),
    route: text,
    by: maybeText,
    site: z.optional(count),
    call: z.optional(z.object({ method: text, args: value })),
    note: z.optional(z.enum(['mutated in place', 'time travel'])),
  }),
  event('handled', {}),
  event('destroy', { instance: text }),
  event('trigger', { kind: z.enum(TRIGGER_KINDS), label: text, routine: maybeFlag }),
  event('request', {
    ...REQUEST,
    transport: z.enum(['fetch', 'xhr']),
    body: z.optional(body),
    sameAs: maybeText,
    rerun: maybeFlag,
  }),
  event('response', { ...RESPONSE, request: count }),
  event('body', { request: count, of: z.enum(['request', 'response']), body }),
  event('source', { site: count, file: text, line: count, url: text, by: maybeText }),
  event('recording', { action: z.enum(['start', 'stop']), name: text, resumed: maybeFlag, replay: maybeFlag }),
  event('tape', { tape: z.object({}) }),
]);

export function fits(schema: z.ZodMiniType, given: unknown): boolean {
  return schema.safeParse(given).success;
}
