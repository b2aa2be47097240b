import type { Tracer } from '../../recorder/tracer.ts';
import { collect, type Collector, isText } from './body.ts';
import { contentTypeOf, type OpenExchange, type OpenRequest } from './exchange.ts';
import { watchReads } from './reads.ts';
import { relay } from '../../causes/relay.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { guarded } from '../../recorder/unseen.ts';

type Arguments = [input: RequestInfo | URL, init?: RequestInit];

async function readAll(stream: ReadableStream, wantsMore: Collector): Promise<void> {
  const reader = stream.getReader();
  while (wantsMore((await reader.read()).value));
  await reader.cancel();
}

/** Nothing for what cannot be text, which the browser then refuses in its own way. */
function textOf(input: unknown): string | undefined {
  try {
    return `${input}`;
  } catch {
    return undefined;
  }
}

/** Logs fetches, and makes each response the cause of what awaits it or its body. */
export function watchFetch(causes: Tracer, open: OpenRequest): void {
  const followReads = watchReads(causes);

  causes.wrap<Arguments, object, Promise<Response>>(globalThis, 'fetch', (call, args) => {
    const [input, init] = args;
    if (UNRECORDED in Object(init)) return call();
    // Not `instanceof`, which a Request from another frame fails.
    const request = 'bodyUsed' in Object(input) ? (input as Request) : undefined;
    // An object's `toString` is the app's code, and runs once as it would without Stellar.
    if (!request && args.length) args[0] = textOf(input) ?? input;
    const type = contentTypeOf(request?.headers);
    // The call uses up a Request's body.
    const copy =
      init?.body == null && isText(type) && !request?.bodyUsed && !request?.body?.locked && request?.clone().body;
    const promise = call();
    let exchange: OpenExchange | undefined;
    try {
      exchange = open({
        transport: 'fetch',
        method: init?.method ?? request?.method ?? 'GET',
        url: request?.url ?? String(args[0]),
        headers: new Headers(init?.headers ?? request?.headers),
        body: init?.body ?? request?.body,
      });
    } catch {
      // The browser rejects such arguments too, and sends nothing.
    }
    if (copy)
      readAll(
        copy,
        collect(type, (raw, known) => exchange?.body('request', raw, known)),
      ).catch(() => {});
    if (!exchange || !promise?.then) return promise;
    // The browser has rejected it already, and a relay would be a microtask late.
    const signal = init?.signal ?? request?.signal;
    if (signal?.aborted) {
      const { name, message = String(signal.reason) } = Object(signal.reason) as Partial<Error>;
      guarded(() => exchange.answer({ status: 0, error: message, aborted: name !== 'TimeoutError' }));
      return promise;
    }
    return relay(
      causes,
      promise,
      exchange.thread,
      (response) => {
        exchange.answer(response);
        followReads(response, exchange);
      },
      (error) => {
        const aborted = signal?.aborted && error?.name !== 'TimeoutError';
        exchange.answer({ status: 0, error: error?.message ?? String(error), aborted });
      },
    );
  });
}
