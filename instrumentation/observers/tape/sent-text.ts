import { fieldsOf } from '../http/parse-text.ts';

/** A request's body only tells it from others, so a long one is left out. */
const MAX_SENT = 50_000;

/** What a request sends, as text. Nothing for a file or a stream. */
export function sentText(body: unknown): string | undefined {
  const text =
    body instanceof FormData ? JSON.stringify(fieldsOf(body)) : body instanceof URLSearchParams ? String(body) : body;
  return typeof text === 'string' && text && text.length <= MAX_SENT ? text : undefined;
}
