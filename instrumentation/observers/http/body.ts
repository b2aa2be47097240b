import type { Body } from '../../../core/log/events.ts';
import { type Encoded, MARK, present } from '../../../core/values/encoded.ts';
import { noteWeight, weigh } from '../../../core/values/weigh.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { fieldsOf, parseText } from './parse-text.ts';

/** A larger body is recorded by its type and size alone: cut text cannot be parsed, and so not redacted by key. */
const MAX_READ = 2e6;
/** Of a sanitized body, about this many characters are kept. */
export const MAX_KEPT = 200_000;

const LEAST_PARSED_LATER = 100_000;

export function isText(contentType: string | undefined): boolean {
  return /^text\/|json|xml\b|urlencoded|graphql/.test(contentType ?? '');
}

function keep(body: Body, value: Encoded): void {
  if (weigh(value) <= MAX_KEPT) return void (body.value = value);
  const json = JSON.stringify(value);
  const shown = json.includes(`"${MARK}"`) ? JSON.stringify(present(value)) : json;
  Object.assign(body, { value: shown.slice(0, MAX_KEPT), truncated: true });
}

function structureOf(raw: unknown): unknown {
  if (raw instanceof FormData || raw instanceof URLSearchParams) return fieldsOf(raw);
  const text = raw instanceof ArrayBuffer || ArrayBuffer.isView(raw) ? new TextDecoder().decode(raw) : raw;
  return typeof text === 'string' ? parseText(text) : raw;
}

/** What is known of a body from outside: its content type, and the endpoint, whose name may say that it is a secret. */
export interface BodyContext {
  contentType?: string;
  endpoint?: string;
  /** A large response is left until the page is idle. A request's secrets may stand in its URL too, and cannot wait. */
  mayWait?: boolean;
}

function fill(body: Body, sanitizer: Sanitizer, raw: unknown, { endpoint, mayWait }: BodyContext): void {
  if (typeof raw === 'string') body.size ??= raw.length > MAX_READ ? raw.length : new TextEncoder().encode(raw).length;
  // The sanitizer cannot tell which name a part of a hand-made multipart body stands under.
  if (body.size && body.contentType?.startsWith('multipart/')) return;
  const size = body.size ?? weigh(raw);
  if (size > MAX_READ) return void (body.truncated = true);
  const structure = structureOf(raw);
  if (!mayWait || !sanitizer.valueLater) return keep(body, sanitizer.value(structure, endpoint));
  noteWeight(body, Math.min(size, MAX_KEPT));
  sanitizer.valueLater(structure, { owner: endpoint, enough: MAX_KEPT, done: (value) => keep(body, value) });
}

/** Sanitizes and bounds a body in any of the forms in which an app sends or reads one. `known` goes before what is found. */
export function describeBody(sanitizer: Sanitizer, raw: unknown, context: BodyContext, known?: Body): Body {
  const { contentType, mayWait } = context;
  const binary = raw instanceof ArrayBuffer || ArrayBuffer.isView(raw);
  if (raw instanceof Blob) return { contentType: contentType ?? raw.type, size: raw.size, ...known };
  const body: Body = { contentType, ...(binary && { size: raw.byteLength }), ...known };
  const isUnreadable = raw instanceof ReadableStream || raw instanceof Node || (binary && !isText(contentType));
  if (raw === undefined || isUnreadable) return body;
  // Text cannot change, so even parsing it can wait.
  if (mayWait && sanitizer.whenIdle && typeof raw === 'string' && raw.length > LEAST_PARSED_LATER) {
    noteWeight(body, Math.min(raw.length, MAX_KEPT));
    sanitizer.whenIdle(() => fill(body, sanitizer, raw, context));
  } else fill(body, sanitizer, raw, context);
  return body;
}

/** Takes a stream's chunks, and then nothing to mark its end. Says whether it wants more. */
export type Collector = (chunk?: unknown, cut?: boolean) => boolean;

/** Gathers the chunks of a streamed body, and calls `done` once: at its end, or when it outgrows the limit. */
export function collect(contentType: string | undefined, done: (raw: unknown, known?: Body) => void): Collector {
  const decoder = new TextDecoder();
  let text: string | undefined = '';
  let size = 0;
  return (chunk, cut) => {
    if (text === undefined) return false;
    const bytes = ArrayBuffer.isView(chunk) ? (chunk as Uint8Array) : undefined;
    size += (bytes ?? (chunk as string | undefined))?.length ?? 0;
    const readable = !contentType || isText(contentType);
    if (readable) text += bytes ? decoder.decode(bytes, { stream: true }) : (chunk ?? '');
    if (chunk !== undefined && !(readable && size > MAX_READ)) return true;
    // Only whole lines of a body that was cut short can be parsed.
    const whole = cut ? text.slice(0, text.lastIndexOf('\n') + 1) : text;
    const shown = readable && size <= MAX_READ && (!cut || /event-stream|ndjson|jsonl/.test(contentType ?? ''));
    text = undefined;
    done(shown ? whole : undefined, { size, ...((cut || size > MAX_READ) && readable && { truncated: true }) });
    return false;
  };
}
