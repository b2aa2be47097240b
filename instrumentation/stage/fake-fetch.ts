import { isOwnFile } from '../../core/replay/own-files.ts';
import { shortUrl } from '../observers/tape/addresses.ts';
import { sentText } from '../observers/tape/sent-text.ts';
import { UNRECORDED } from '../recorder/unrecorded.ts';
import { wrapper } from '../recorder/wrap.ts';
import type { Call } from './answers.ts';

/** Where the app's requests go while the stage is up. */
export interface Line {
  isHeld(): boolean;
  take(call: Call): void;
}

export const goesOnLine = (line: Line, method: string, url: string | URL): boolean =>
  line.isHeld() && !isOwnFile(method.toUpperCase(), shortUrl(url));

/** A fetch that the script answers. `send` makes it for real. */
export function ask(line: Line, request: Request, body: unknown, send: () => Promise<Response>): Promise<Response> {
  const { method, url, signal } = request;
  return new Promise((resolve, reject) => {
    if (signal.aborted) return reject(signal.reason);
    signal.addEventListener('abort', () => reject(signal.reason));
    // Not `resolve(promise)`, after which an abort could no longer reject.
    const settle: Call['resolve'] = (response) => void Promise.resolve(response).then(resolve, reject);
    const take = (sent: unknown): void =>
      line.take({
        method: method.toUpperCase(),
        url: shortUrl(url),
        sent: sentText(sent),
        signal,
        send,
        resolve: settle,
      });
    const isText = /^text\/|json|urlencoded|graphql/.test(request.headers.get('content-type') ?? '');
    if (body == null && request.body && isText) request.clone().text().then(take, reject);
    else take(body);
  });
}

export function fakeFetch(line: Line): void {
  const wrap = wrapper(() => undefined);
  const realFetch = window.fetch;
  wrap<Parameters<typeof fetch>>(window, 'fetch', (call, [input, init]) => {
    const given = input instanceof Request ? input : undefined;
    if (
      UNRECORDED in Object(init) ||
      !goesOnLine(line, init?.method ?? given?.method ?? 'GET', given?.url ?? (input as string))
    )
      return call();
    try {
      const request = new Request(input, init);
      return ask(line, request, init?.body, () => realFetch(request));
    } catch (error) {
      return Promise.reject(error);
    }
  });
}
