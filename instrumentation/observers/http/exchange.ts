import type { Body, RequestEvent } from '../../../core/log/events.ts';
import { branch, type Origin, type Thread } from '../../recorder/thread.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { guarded } from '../../recorder/unseen.ts';
import { describeBody } from './body.ts';
import { isExcluded } from './exclusions.ts';

export interface Sent {
  transport: RequestEvent['transport'];
  method: string;
  url: string;
  headers: Headers;
  body?: unknown;
}

export interface Outcome {
  status: number;
  statusText?: string;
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

/** The last two words of an address's path, as in `auth/token` and `mfa/verify`, where ids do not count. */
export function endpointOf(href: string): string {
  const path = href.replace(/^\w+:\/\/[^/]*|[?#].*/g, '');
  return path
    .split('/')
    .filter((step) => /^[a-z][a-z_.:-]*(2fa)?$|^2fa$/i.test(step))
    .slice(-2)
    .join('/');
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
    if (isExcluded(exclude, [url, href, short])) return;

    const endpoint = endpointOf(href);
    const started = performance.now();
    const types = { request: contentTypeOf(headers), response: undefined as string | undefined };
    const comparable = body == null || typeof body === 'string' || body instanceof URLSearchParams;
    const request = recorder.emit({
      type: 'request',
      transport,
      method: (method = method.toUpperCase()),
      // The body goes first, since the secrets that it teaches may stand in the URL too.
      body:
        values && body != null
          ? guarded(() => describeBody(sanitizer, body, { contentType: types.request, endpoint }))
          : undefined,
      headers: describeHeaders(headers),
      url: sanitizer.url(short),
      sameAs: comparable ? sanitizer.hash(`${method} ${href} ${body ?? ''}`) : undefined,
      rerun: causes.now()?.rerun,
      cause: causes.current(),
    });
    const origin: Origin = {};
    let refused = false;

    return {
      thread: branch(causes.now(), origin),
      answer: ({ status, headers, error, aborted }) =>
        guarded(() => {
          if (origin.seq) return;
          refused = status >= 400;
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
          const isResponse = of === 'response';
          // A refusal says what went wrong, and is not the thing that the endpoint is named for.
          const context = {
            contentType: types[of],
            endpoint: isResponse && refused ? '' : endpoint,
            mayWait: isResponse,
          };
          recorder.emit({ type: 'body', request, of, body: describeBody(sanitizer, raw, context, known) });
        }),
    };
  };
}
