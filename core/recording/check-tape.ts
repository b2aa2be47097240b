/** A replay acts on a page, so nothing in its section is taken on trust. */
import * as z from 'zod/mini';
import { FINDING_KINDS } from '../findings/finding.ts';
import { count, maybeFlag, maybeText, text, time } from '../log/schema.ts';
import { preview } from '../queries/text.ts';
import { type Encoded, isObject } from '../values/encoded.ts';
import { formatPath, type Path, valueAt } from '../values/path.ts';
import { damaged } from './damaged.ts';
import { MODIFIERS, REPLAY_VERSION, type ReplaySection, type Tape } from './tape.ts';

/** Two slashes, or what a URL parser reads as two, would begin another host. */
const OWN_PATH = /^\/(?![/\\])[^\p{Cc}]*$/u;
/** No selector that could compare a value. */
const TAG_PATH = /^(?:[> ]?[a-zA-Z][\w-]*(?::nth-of-type\(\d+\))?(?![\w-]))*$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t -\xff]*$/;
const DAY_MS = 86_400_000;

const matching = (form: RegExp): z.ZodMiniString => text.check(z.regex(form));
const offset = z.number().check(z.gte(0), z.lte(30 * DAY_MS));
const pair = z.tuple([time, time]);
const entries = z.array(z.tuple([text, text]));
const target = z.object({
  role: text,
  name: text,
  path: text.check(z.maxLength(10_000), z.regex(TAG_PATH)),
  testId: maybeText,
  id: maybeText,
  field: maybeText,
  row: maybeText,
  near: maybeText,
});
const file = z.object({ name: text, type: text, size: count, text: maybeText });

const done = { kind: z.literal('step'), t: offset };
const step = z.discriminatedUnion('action', [
  z.object({
    ...done,
    action: z.enum(['click', 'dblclick', 'contextmenu']),
    target,
    held: z.optional(z.array(z.enum(MODIFIERS))),
    at: z.optional(pair),
    scripted: maybeFlag,
  }),
  z.object({
    ...done,
    action: z.literal('type'),
    target,
    value: text,
    secret: maybeFlag,
    more: maybeFlag,
    commits: maybeFlag,
  }),
  z.object({ ...done, action: z.literal('select'), target, options: z.array(text) }),
  z.object({ ...done, action: z.literal('press'), target: z.optional(target), key: text }),
  z.object({ ...done, action: z.literal('drag'), target, at: z.optional(pair), to: z.optional(target), by: pair }),
  z.object({ ...done, action: z.literal('upload'), target, files: z.array(file) }),
  z.object({ ...done, action: z.literal('go'), by: z.int() }),
  z.object({ ...done, action: z.literal('visit'), hash: text }),
  z.object({ ...done, action: z.literal('hover'), target }),
  z.object({ ...done, action: z.literal('scroll'), target: z.optional(target), to: pair }),
]);

const EXCHANGE_CUES = ['request', 'response', 'body'];
const cue = z.discriminatedUnion('kind', [
  step,
  z.object({ kind: z.literal('code'), t: offset }),
  z.object({ kind: z.enum([...EXCHANGE_CUES, 'connect', 'open']), t: offset, of: count }),
  z.object({
    kind: z.enum(['message', 'sent']),
    t: offset,
    of: count,
    data: maybeText,
    event: maybeText,
    id: maybeText,
  }),
  z.object({ kind: z.literal('close'), t: offset, of: count, code: z.optional(count) }),
]);

const exchange = z.object({
  method: matching(HEADER_NAME),
  url: text,
  sent: maybeText,
  status: z.optional(count.check(z.refine((status) => status === 0 || (status >= 200 && status <= 599)))),
  statusText: z.optional(matching(HEADER_VALUE)),
  headers: z.optional(z.array(z.tuple([matching(HEADER_NAME), matching(HEADER_VALUE)]))),
  body: maybeText,
  missing: z.optional(z.enum(['unread', 'binary', 'too large'])),
});

const tape = z.object({
  address: matching(OWN_PATH),
  origin: matching(/^https?:\/\/[\w.:[\]-]+$/).check(z.refine((origin) => URL.canParse(origin))),
  startedAt: time,
  duration: offset,
  viewport: z.tuple([count, count]),
  storage: z.object({ local: entries, session: entries, cookies: entries }),
  cues: z.array(cue),
  exchanges: z.array(exchange),
  sockets: z.array(text),
  dialogs: z.array(z.union([text, z.boolean(), z.null()])),
  standIns: z.array(text.check(z.minLength(1))),
  gaps: z.array(text),
  outcome: z.object({
    knownFrom: count,
    states: z.array(z.object({ step: count, store: text, path: z.array(text).check(z.maxLength(500)) })),
    components: z.array(text),
    ticking: z.array(text),
    findings: z.array(z.object({ step: count, kind: z.enum(FINDING_KINDS), about: text, message: text })),
  }),
});

const section = z.object({ version: z.literal(REPLAY_VERSION), loads: z.array(tape).check(z.minLength(1)) });

function flawAt(given: unknown, path: Path): Error {
  const value = valueAt(given as Encoded, path);
  const place = formatPath(['replay', ...path]);
  return damaged(value === undefined ? `it has no "${place}"` : `"${place}" cannot be ${preview(value, 40)}`);
}

function strayCue({ cues, exchanges, sockets }: Tape): number {
  return cues.findIndex(
    (one) => 'of' in one && one.of >= (EXCHANGE_CUES.includes(one.kind) ? exchanges : sockets).length,
  );
}

/** Throws an error that names the first flaw in a `replay` section, if it has one. */
export function checkReplaySection(given: unknown): ReplaySection {
  const version = isObject(given) ? given.version : undefined;
  if (typeof version === 'number' && version > REPLAY_VERSION)
    throw new Error(
      `This recording is from a newer Stellar: its replay section has version ${version}, and this one reads up to ${REPLAY_VERSION}. Update Stellar.`,
    );
  const [issue] = section.safeParse(given).error?.issues ?? [];
  if (issue) throw flawAt(given, issue.path as Path);
  const sound = given as ReplaySection;
  sound.loads.forEach((load, i) => {
    const stray = strayCue(load);
    if (stray >= 0) throw flawAt(given, ['loads', i, 'cues', stray, 'of']);
  });
  return sound;
}
