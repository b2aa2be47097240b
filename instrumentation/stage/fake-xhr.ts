/** The request is opened for real, and never sent. What it then says of itself, and its events, come from here. */
import { parseJson } from '../../core/values/json.ts';
import { nextTask } from '../recorder/waiting.ts';
import { wrapAccessor, wrapper } from '../recorder/wrap.ts';
import { ask, goesOnLine, type Line } from './fake-fetch.ts';
import { dispatchAll } from './dispatch.ts';

interface Faked {
  method: string;
  url: string;
  headers: Headers;
  isSync: boolean;
  readyState: number;
  /** Set once it is sent. */
  flight?: AbortController;
  response?: Response;
  bytes?: ArrayBuffer;
  parsed?: unknown;
}

const [OPENED, HEADERS_RECEIVED, LOADING, DONE] = [1, 2, 3, 4];

const textOf = ({ bytes }: Faked): string => (bytes ? new TextDecoder().decode(bytes) : '');
const typeOf = ({ response }: Faked): string => response?.headers.get('content-type') ?? '';
const documentOf = (faked: Faked): Document =>
  new DOMParser().parseFromString(textOf(faked), /html/.test(typeOf(faked)) ? 'text/html' : 'text/xml');

function responseOf(faked: Faked, { responseType }: XMLHttpRequest): unknown {
  const { bytes } = faked;
  if (responseType === '' || responseType === 'text') return textOf(faked);
  if (!bytes) return null;
  if (responseType === 'json') return (faked.parsed ??= parseJson(textOf(faked)) ?? null);
  if (responseType === 'blob') return new Blob([bytes], { type: typeOf(faked) });
  return responseType === 'document' ? documentOf(faked) : bytes;
}

const GETTERS: Record<string, (faked: Faked, xhr: XMLHttpRequest) => unknown> = {
  readyState: ({ readyState }) => readyState,
  status: ({ response }) => response?.status ?? 0,
  statusText: ({ response }) => response?.statusText ?? '',
  responseURL: ({ response }) => response?.url ?? '',
  responseText: textOf,
  responseXML: (faked) => (faked.bytes && /xml/.test(typeOf(faked)) ? documentOf(faked) : null),
  response: responseOf,
};

function moveTo(xhr: XMLHttpRequest, faked: Faked, readyState: number, ...types: string[]): void {
  const size = faked.bytes?.byteLength ?? 0;
  const change = faked.readyState === readyState ? [] : [new Event('readystatechange')];
  const progress = { lengthComputable: size > 0, loaded: size, total: size };
  faked.readyState = readyState;
  dispatchAll(xhr, [...change, ...types.map((type) => new ProgressEvent(type, progress))]);
}

function fail(xhr: XMLHttpRequest, faked: Faked, how: string): void {
  faked.response = faked.bytes = undefined;
  moveTo(xhr, faked, DONE, how, 'loadend');
}

export function fakeXhr(line: Line, note: (text: string) => void): void {
  const wrap = wrapper(() => undefined);
  const methods = XMLHttpRequest.prototype;
  const realFetch = window.fetch;
  const fakes = new WeakMap<object, Faked>();
  const sentFake = (xhr: object): Faked | undefined => (fakes.get(xhr)?.flight ? fakes.get(xhr) : undefined);

  async function fly(
    xhr: XMLHttpRequest,
    faked: Faked,
    body: BodyInit | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const { url, method, headers } = faked;
    try {
      const request = new Request(url, {
        method,
        headers,
        body,
        signal,
        credentials: xhr.withCredentials ? 'include' : 'same-origin',
      });
      faked.response = await ask(line, request, body, () => realFetch(request));
      for (const type of body ? ['progress', 'load', 'loadend'] : [])
        xhr.upload.dispatchEvent(new ProgressEvent(type, { lengthComputable: true, loaded: 1, total: 1 }));
      moveTo(xhr, faked, HEADERS_RECEIVED);
      const bytes = await faked.response.arrayBuffer();
      await nextTask();
      signal.throwIfAborted();
      faked.bytes = bytes;
      moveTo(xhr, faked, LOADING, 'progress');
      if (!signal.aborted) moveTo(xhr, faked, DONE, 'load', 'loadend');
    } catch (error) {
      if (!signal.aborted) fail(xhr, faked, (error as Error).name === 'TimeoutError' ? 'timeout' : 'error');
    }
  }

  wrap<[string, string | URL, boolean?], XMLHttpRequest>(methods, 'open', (call, [method, url, isAsync], xhr) => {
    fakes.get(xhr)?.flight?.abort();
    fakes.set(xhr, { method, url: String(url), headers: new Headers(), isSync: isAsync === false, readyState: OPENED });
    return call();
  });
  wrap<[string, string]>(methods, 'setRequestHeader', (call, [name, value], xhr) => {
    call();
    fakes.get(xhr)?.headers.append(name, value);
  });
  wrap<[BodyInit?], XMLHttpRequest>(methods, 'send', (call, [body], xhr) => {
    const faked = fakes.get(xhr);
    if (!faked || !goesOnLine(line, faked.method, faked.url)) return call();
    if (faked.isSync) {
      note(`${faked.method} ${faked.url} is synchronous, and cannot be replayed.`);
      throw new DOMException('A synchronous request cannot be replayed.', 'NetworkError');
    }
    faked.flight = new AbortController();
    moveTo(xhr, faked, OPENED, 'loadstart');
    void fly(xhr, faked, /^(get|head)$/i.test(faked.method) ? undefined : (body ?? undefined), faked.flight.signal);
    return undefined;
  });
  wrap<[], XMLHttpRequest>(methods, 'abort', (call, _, xhr) => {
    const faked = sentFake(xhr);
    if (!faked) return call();
    faked.flight?.abort();
    if (faked.readyState >= OPENED && faked.readyState < DONE) fail(xhr, faked, 'abort');
    faked.readyState = 0;
    return undefined;
  });
  wrap<[string]>(methods, 'getResponseHeader', (call, [name], xhr) =>
    sentFake(xhr) ? (sentFake(xhr)?.response?.headers.get(name) ?? null) : call(),
  );
  wrap(methods, 'getAllResponseHeaders', (call, _, xhr) => {
    const faked = sentFake(xhr);
    return faked
      ? [...(faked.response?.headers ?? [])].map(([name, value]) => `${name}: ${value}\r\n`).join('')
      : call();
  });
  for (const [name, get] of Object.entries(GETTERS)) {
    wrapAccessor<XMLHttpRequest>(methods, name, 'get', (call, _, xhr) => {
      const faked = sentFake(xhr);
      return faked ? get(faked, xhr) : call();
    });
  }
}
