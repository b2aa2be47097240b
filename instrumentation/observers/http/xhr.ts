import type { Tracer } from '../../recorder/tracer.ts';
import type { Origin } from '../../recorder/thread.ts';
import { guarded, listen } from '../../recorder/unseen.ts';
import type { OpenExchange, OpenRequest, Sent } from './exchange.ts';

interface Call extends Sent {
  exchange?: OpenExchange;
  /** Kept from when the headers came, since a later failure resets both. */
  status: number;
  statusText?: string;
  responseHeaders?: Headers;
  ended?: true;
}

const FAILURES: Record<string, string> = { abort: 'Aborted', timeout: 'Timed out', error: 'Network error' };

function headersOf(xhr: XMLHttpRequest): Headers {
  return new Headers(
    [...xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)/gm)].map(
      ([, name, value]) => [name, value] as [string, string],
    ),
  );
}

/** Logs XMLHttpRequests, and makes each response the cause of what its listeners do. */
export function watchXhr({ wrap, notice, recognize }: Tracer, open: OpenRequest): void {
  const calls = new WeakMap<object, Call>();
  const methods = XMLHttpRequest.prototype;

  const answer = (call: Call | undefined, failure?: string): void =>
    call?.exchange?.answer({
      status: call.status,
      statusText: call.statusText,
      headers: call.responseHeaders,
      error: failure && FAILURES[failure],
      aborted: failure === 'abort',
    });

  recognize(({ target, type }) => {
    const xhr = target as XMLHttpRequest;
    const call = calls.get(xhr);
    if (!call?.exchange || xhr.readyState < xhr.HEADERS_RECEIVED) return;
    call.status ||= xhr.status;
    call.statusText ||= xhr.statusText;
    if (xhr.status) call.responseHeaders ??= headersOf(xhr);
    const { thread, body } = call.exchange;
    const origin = thread.origin as Origin;
    // Until the request ends, and until an event says how it failed, the response is logged only if it causes something.
    origin.log = () => (answer(call, xhr.status ? undefined : 'error'), origin.seq);
    if (type in FAILURES) answer(call, type);
    else if (xhr.readyState === xhr.DONE && xhr.status && !call.ended) {
      call.ended = true;
      answer(call);
      if (xhr.response) body('response', xhr.response);
    }
    return thread;
  });

  wrap<[string, string | URL], XMLHttpRequest>(methods, 'open', (call, [method, url], xhr) => {
    guarded(() => {
      // Opening again drops a request in flight, with no event.
      if (calls.has(xhr)) answer(calls.get(xhr), 'abort');
      else for (const type of ['readystatechange', 'load', ...Object.keys(FAILURES)]) listen(xhr, type, notice);
      calls.set(xhr, { transport: 'xhr', method, url: String(url), headers: new Headers(), status: 0 });
    });
    return call();
  });

  wrap<[string, string]>(methods, 'setRequestHeader', (call, [name, value], xhr) => {
    call();
    guarded(() => calls.get(xhr)?.headers.append(name, value));
  });

  wrap(methods, 'abort', (call, _, xhr) => (answer(calls.get(xhr), 'abort'), call()));

  wrap<[unknown], XMLHttpRequest>(methods, 'send', (send, [body], xhr) => {
    const call = calls.get(xhr);
    if (!call || call.exchange || xhr.readyState !== xhr.OPENED) return send();
    call.exchange = guarded(() => open({ ...call, body: /^(get|head)$/i.test(call.method) ? undefined : body }));
    try {
      return send();
    } catch (error) {
      // A synchronous request fails by throwing.
      answer(call, 'error');
      throw error;
    }
  });
}
