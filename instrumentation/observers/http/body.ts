import type { Body } from '../../../core/log/events.ts';
import { present } from '../../../core/values/encoded.ts';
import { weigh } from '../../../core/values/weigh.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { fieldsOf, parseText } from './parse-text.ts';

/** A larger body is recorded by its type and size alone: cut text cannot be parsed, and so not redacted by key. */
const MAX_READ = 2e6;
/** Of a sanitized body, about this many characters are kept. */
export const MAX_KEPT = 200_000;

export function isText(contentType: string | undefined): boolean {
  return /^text\/|json|xml\b|urlencoded|graphql/.test(contentType ?? '');
}

/** Sanitizes and bounds a body in any of the forms in which an app sends or reads one. */
export function describeBody(sanitizer: Sanitizer, raw: unknown, contentType?: string): Body {
  const binary = raw instanceof ArrayBuffer || ArrayBuffer.isView(raw);
  const body: Body = { contentType };
  if (raw instanceof Blob) return { contentType: contentType ?? raw.type, size: raw.size };
  if (binary) body.size = raw.byteLength;
  if (raw instanceof ReadableStream || raw instanceof Node || (binary && !isText(contentType))) return body;
  if (typeof raw === 'string') body.size = raw.length > MAX_READ ? raw.length : new TextEncoder().encode(raw).length;
  // The sanitizer cannot tell which name a part of a hand-made multipart body stands under.
  if (body.size && contentType?.startsWith('multipart/')) return body;
  if ((body.size ?? weigh(raw)) > MAX_READ) return { ...body, truncated: true };

  const text = binary ? new TextDecoder().decode(raw as ArrayBuffer) : raw;
  const isForm = raw instanceof FormData || raw instanceof URLSearchParams;
  const value = sanitizer.value(isForm ? fieldsOf(raw) : typeof text === 'string' ? parseText(text) : raw);
  return weigh(value) > MAX_KEPT
    ? { ...body, value: JSON.stringify(present(value)).slice(0, MAX_KEPT), truncated: true }
    : { ...body, value };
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
