import type { Body, RequestEvent } from '../../../core/log/events.ts';
import { branch, type Origin, type Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { describeBody } from './body.ts';

export interface Sent {
  transport: RequestEvent['transport'];
  method: string;
  url: string;
  headers: Headers;
  body?: unknown;
}

export interface Outcome {
  status: number;
  headers?: Headers;
  error?: string;
  aborted?: boolean;
}

/** A request in flight. No method throws. */
export interface OpenExchange {
  /** The thread of its response. */
  thread: Thread;
  /** Logs the response, unless that was done. */
  answer(outcome: Outcome): void;
  /** Logs a body that has just become known: its content, or else only what `known` says of it. */
  body(of: 'request' | 'response', raw: unknown, known?: Body): void;
}

/** Logs a request, unless it is excluded. */
export type OpenRequest = (sent: Sent) => OpenExchange | undefined;

export function contentTypeOf(headers: Headers | undefined): string | undefined {
  return headers?.get('content-type')?.split(';')[0]?.toLowerCase();
}

export function requestLogger(recorder: Recorder, exclude: readonly (string | RegExp)[]): OpenRequest {
  const { sanitizer } = recorder;
  const { causes } = recorder;
  const values = recorder.log.load.mode !== 'structure';
  const describeHeaders = (headers?: Headers): RequestEvent['headers'] =>
    values && headers ? sanitizer.value(Object.fromEntries(headers)) : undefined;

  return ({ transport, method, url, headers, body }) => {
    const href = URL.canParse(url, document.baseURI) ? new URL(url, document.baseURI).href : url;
    const short = href.startsWith(`${location.origin}/`) ? href.slice(location.origin.length) : href;
    const excludes = (rule: string | RegExp): boolean =>
      [url, href, short].some((form) => (typeof rule === 'string' ? form.includes(rule) : form.search(rule) >= 0));
    if (exclude.some(excludes)) return;

    const started = performance.now();
    const types = { request: contentTypeOf(headers), response: undefined as string | undefined };
    const comparable = body == null || typeof body === 'string' || body instanceof URLSearchParams;
    const request = recorder.emit({
      type: 'request',
      transport,
      method: (method = method.toUpperCase()),
      // The body goes first, since the secrets that it teaches may stand in the URL too.
      body: values && body != null ? guarded(() => describeBody(sanitizer, body, types.request)) : undefined,
      headers: describeHeaders(headers),
      url: sanitizer.url(short),
      sameAs: comparable ? sanitizer.hash(`${method} ${href} ${body ?? ''}`) : undefined,
      rerun: causes.now()?.rerun,
      cause: causes.current(),
    });
    const origin: Origin = {};

    return {
      thread: branch(causes.now(), origin),
      answer: ({ status, headers, error, aborted }) =>
        guarded(() => {
          if (origin.seq) return;
          types.response = contentTypeOf(headers);
          origin.seq = recorder.emit({
            type: 'response',
            request,
            status,
            duration: Math.round(performance.now() - started),
            headers: describeHeaders(headers),
            error: error && sanitizer.text(error),
            aborted: aborted || undefined,
          });
        }),
      body: (of, raw, known) =>
        guarded(() => {
          if (!values) return;
          const content = raw === undefined ? { contentType: types[of] } : describeBody(sanitizer, raw, types[of]);
          recorder.emit({ type: 'body', request, of, body: { ...content, ...known } });
        }),
    };
  };
}
