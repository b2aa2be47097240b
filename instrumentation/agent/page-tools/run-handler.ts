import { isObject, present } from '../../../core/values/encoded.ts';
import { parseJson } from '../../../core/values/json.ts';
import { pause } from '../../recorder/waiting.ts';
import type { Sanitizer } from '../../recorder/recorder.ts';
import { listen } from '../../recorder/unseen.ts';
import { onOneLine, quote } from '../calls/quote.ts';

export const USUAL_WAIT_MS = 10_000;

/** Runs the app's code. What it throws comes out sanitized. It is given up on after `limit` ms, or once `cancelled`. */
export async function runHandler<T>(
  sanitizer: Sanitizer,
  subject: string,
  limit: number,
  handler: (signal: AbortSignal) => T | Promise<T>,
  cancelled?: AbortSignal,
): Promise<T> {
  if (cancelled?.aborted) throw new Error(`${subject} was not run: the call was cancelled.`);
  const controller = new AbortController();
  const attempt = async (): Promise<{ value: T } | { error: unknown }> => {
    try {
      return { value: await handler(controller.signal) };
    } catch (error) {
      return { error };
    }
  };
  const cancel = new Promise<void>((resolve) => cancelled && listen(cancelled, 'abort', () => resolve()));
  const outcome = await Promise.race([attempt(), pause(limit), cancel]);
  if (outcome && 'value' in outcome) return outcome.value;
  if (!outcome) {
    controller.abort();
    const ending = cancelled?.aborted ? 'was cancelled' : `did not finish within ${limit} ms`;
    throw new Error(`${subject} ${ending}, and may still be running.`);
  }
  const { error } = outcome;
  const said = error instanceof Error ? sanitizer.text(`${error.name}: ${error.message}`) : asText(sanitizer, error);
  throw new Error(`${subject} threw${said && ` ${onOneLine(said)}`}`);
}

/** Any value as sanitized text: a string as it is, anything else as JSON. */
export function asText(sanitizer: Sanitizer, value: unknown): string {
  // Handlers written for an MCP server wrap their answer so.
  const blocks = isObject(value) && Array.isArray(value.content) ? value.content : [];
  if (blocks.length && blocks.every((block) => isObject(block) && block.type === 'text'))
    return blocks.map((block) => asText(sanitizer, (block as { text?: unknown }).text)).join('\n');
  // JSON inside a string is parsed, so that its keys are judged like any others.
  const parsed = typeof value === 'string' && /^\s*[[{]/.test(value) ? parseJson(value) : undefined;
  const shown = present(sanitizer.value(parsed ?? value));
  return typeof shown === 'string' ? shown : quote(shown);
}
