import type { Body } from '../../../core/log/events.ts';
import { parseJson } from '../../../core/values/json.ts';
import type { Recognizer, Tracer } from '../../recorder/tracer.ts';
import { guarded } from '../../recorder/unseen.ts';
import { wrapper } from '../../recorder/wrap.ts';
import { isText } from '../http/body.ts';
import { contentTypeOf, type OpenExchange, type Outcome, type Sent } from '../http/exchange.ts';
import { watchFetch } from '../http/fetch.ts';
import { watchXhr } from '../http/xhr.ts';
import { shortUrl } from './addresses.ts';
import { addCue, isFull, keep, MAX_BODY, type RawExchange, type Reel } from './reel.ts';
import { sentText } from './sent-text.ts';
import { isOwnFile } from '../../../core/replay/own-files.ts';

/** The `statusText` of a request that failed by running out of time. */
export const TIMED_OUT = 'timeout';

/** The watchers of requests are written for a tracer. This one carries no cause, and so needs no recorder. */
function bareTracer(onStop: (undo: () => void) => void): Tracer {
  const recognizers: Recognizer[] = [];
  const tracer: Pick<Tracer, 'wrap' | 'within' | 'now' | 'recognize' | 'notice'> = {
    wrap: wrapper(onStop),
    within: (_thread, work) => work(),
    now: () => undefined,
    recognize: (recognizer) => void recognizers.push(recognizer),
    notice: (event) => recognizers.forEach((recognizer) => recognizer(event)),
  };
  return tracer as Tracer;
}

/** A body as text again, from the form in which the app read it. */
function textOf(raw: unknown, type: string | undefined): string | Promise<string> | undefined {
  if (typeof raw === 'string')
    return type?.endsWith('/json') && raw && !/^\s*[[{"]/.test(raw) && parseJson(raw) === undefined
      ? JSON.stringify(raw)
      : raw;
  if (raw instanceof Blob) return isText(type) && raw.size <= MAX_BODY ? raw.text() : undefined;
  if (raw instanceof ArrayBuffer || ArrayBuffer.isView(raw))
    return isText(type) ? new TextDecoder().decode(raw as ArrayBuffer) : undefined;
  if (raw instanceof Node) return new XMLSerializer().serializeToString(raw);
  return raw === undefined || raw instanceof FormData ? undefined : JSON.stringify(raw);
}

/** `overflowed` has the endpoints whose bodies did not fit. */
function open(reel: Reel, sent: Sent, overflowed: Set<string>): OpenExchange | undefined {
  const [method, url] = [sent.method.toUpperCase(), shortUrl(sent.url)];
  if (isOwnFile(method, url) || isFull(reel)) return undefined;
  const keepSent = (body: unknown): string | undefined => {
    const text = sentText(body);
    return text && keep(reel, text);
  };
  const exchange: RawExchange = { method, url, sent: keepSent(sent.body), sentHeaders: [...sent.headers] };
  const of = reel.exchanges.push(exchange) - 1;
  addCue(reel, { kind: 'request', of });
  const endpoint = `${method} ${url.replace(/\?.*/, '')}`;
  let type: string | undefined;
  let isOver = false;
  /** Known from its headers or from its endpoint's last answer, so that no time goes into writing it out. */
  let isTooLarge = false;

  function keepBody(text: string | Promise<string> | undefined, known?: Body): void {
    if (exchange.body !== undefined) return;
    if (typeof text === 'object') return void text.then(keepBody, () => undefined);
    exchange.body = text === undefined ? text : keep(reel, text);
    if (text !== undefined && exchange.body === undefined) overflowed.add(endpoint);
    exchange.missing =
      exchange.body !== undefined ? undefined : text !== undefined || known?.truncated ? 'too large' : 'binary';
  }

  function answer(outcome: Outcome): void {
    const { status, headers, error = '', aborted } = outcome;
    if (isOver || (aborted && !status)) return void (isOver = true);
    isOver = true;
    type = contentTypeOf(headers);
    const length = headers?.get('content-length');
    isTooLarge = length ? Number(length) > Math.min(MAX_BODY * 2, reel.room) : overflowed.has(endpoint);
    const response = outcome instanceof Response ? outcome : undefined;
    const isEmpty = response ? !response.body : !aborted;
    // An opaque response has status 0 too, and is no failure.
    exchange.status = response?.type.startsWith('opaque') ? 204 : status;
    exchange.statusText = /timed out/i.test(error) ? TIMED_OUT : outcome.statusText || undefined;
    exchange.headers = headers && [...headers];
    if (!isEmpty && headers?.get('content-length') !== '0') exchange.missing = 'unread';
    addCue(reel, { kind: 'response', of });
    // An app that ignores a failure does not read it, but will once it is fixed.
    const isWorthReading = type === 'application/json' || (status >= 400 && isText(type));
    if (reel.isWanted && exchange.missing && isWorthReading && !isTooLarge) keepBody(response?.clone().text());
  }

  return {
    thread: { origin: {} },
    answer: (outcome) => guarded(() => answer(outcome)),
    body: (side, raw, known) =>
      guarded(() => {
        if (side === 'request') return void (exchange.sent = keepSent(raw));
        if (isTooLarge) exchange.missing = 'too large';
        else if (exchange.body === undefined) keepBody(textOf(raw, type), known);
        addCue(reel, { kind: 'body', of });
      }),
  };
}

/** Holds each request and what the app reads of its response, from before any recorder has started. */
export function tapeRequests(reel: Reel, onStop: (undo: () => void) => void): void {
  const overflowed = new Set<string>();
  for (const watch of [watchXhr, watchFetch]) watch(bareTracer(onStop), (sent) => open(reel, sent, overflowed));
}
