import type { Tracer } from '../causes/causes.ts';
import { rejectedIn } from '../triggers/errors.ts';
import { beneathZone, guarded } from '../unseen.ts';
import { collect, type Collector, isText } from './body.ts';
import { contentTypeOf, type OpenExchange, type OpenRequest } from './exchange.ts';
import { UNRECORDED } from './unrecorded.ts';

/** What a Response, stream, reader or iterator gives access to. */
interface Reading {
  exchange: OpenExchange;
  /** Shared by a response and its clones: the first to be read supplies the logged body. */
  body: { reader?: object; collect: Collector };
  /** Its chunks went through a transform that we know nothing of, so they are not the body. */
  transformed?: boolean;
}

/** Logs fetches, and makes each response the cause of what awaits it or its body. It reads no response by itself. */
export function watchFetch({ wrap, within }: Tracer, open: OpenRequest): void {
  const readings = new WeakMap<object, Reading>();

  const adopt = (made: unknown, reading: Reading): void => {
    for (const part of [made, (made as Response).body].flat()) if (part) readings.set(part, reading);
  };

  /** A promise that settles as `promise` does, in the response's thread. Unlike a bare `then`, it hides no rejection. */
  const relay = <T>(
    promise: Promise<T>,
    { thread }: OpenExchange,
    got: (value: T) => void,
    failed: (error: Error) => void,
  ): Promise<T> =>
    new (promise.constructor as PromiseConstructor)<T>((resolve, reject) =>
      beneathZone(promise, 'then').call(
        promise,
        (value) => {
          guarded(() => got(value));
          within(thread, () => resolve(value));
        },
        (error) => {
          guarded(() => failed(error));
          // One abort rejects all of its requests with the same error.
          if (error instanceof Error) rejectedIn.set(error, rejectedIn.has(error) ? undefined : thread);
          within(thread, () => reject(error));
        },
      ),
    );

  const readRequest = async (stream: ReadableStream, more: Collector): Promise<void> => {
    const reader = stream.getReader();
    while (more((await reader.read()).value));
    await reader.cancel();
  };

  wrap<[RequestInfo | URL, RequestInit | undefined], object, Promise<Response>>(
    globalThis,
    'fetch',
    (call, [input, init]) => {
      if (UNRECORDED in Object(init)) return call();
      const request = input instanceof Request ? input : undefined;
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
          url: request?.url ?? String(input),
          headers: new Headers(init?.headers ?? request?.headers),
          body: init?.body ?? request?.body,
        });
      } catch {
        // The browser rejects such arguments too, and sends nothing.
      }
      if (copy)
        readRequest(
          copy,
          collect(type, (raw, known) => exchange?.body('request', raw, known)),
        ).catch(() => {});
      if (!exchange || !promise?.then) return promise;
      const { answer, body } = exchange;
      return relay(
        promise,
        exchange,
        (response) => {
          const { status, headers } = response;
          answer({ status, headers });
          adopt(response, {
            exchange,
            body: { collect: collect(contentTypeOf(headers), (raw, known) => body('response', raw, known)) },
          });
        },
        (error) => {
          const aborted = (init?.signal ?? request?.signal)?.aborted && error?.name !== 'TimeoutError';
          answer({ status: 0, error: error?.message ?? String(error), aborted });
        },
      );
    },
  );

  const streams = ReadableStream.prototype;
  const iterators = guarded(() => Object.getPrototypeOf(new ReadableStream().values?.() ?? Object.create({})));
  const readers = [ReadableStreamDefaultReader.prototype, globalThis.ReadableStreamBYOBReader?.prototype];

  const derive = (owner: object, name: PropertyKey): void =>
    wrap(owner, name, (call, [transform], self) => {
      const made = call();
      const reading = readings.get(self);
      if (reading) {
        const transformed = name === 'pipeThrough' && !(transform instanceof TextDecoderStream);
        adopt(made, transformed ? { ...reading, transformed } : reading);
        // Cloning gives the original a new stream too.
        adopt(self, reading);
      }
      return made;
    });
  derive(Response.prototype, 'clone');
  for (const name of ['getReader', 'pipeThrough', 'tee', 'values', Symbol.asyncIterator]) derive(streams, name);

  const consume = <T>(owner: object | undefined, name: string, got: (reading: Reading, value: T) => unknown): void =>
    wrap<[], object, Promise<T>>(owner, name, (call, _, self) => {
      const reading = readings.get(self);
      if (!reading) return call();
      const logs = !reading.transformed && (reading.body.reader ??= self) === self;
      return relay(
        call(),
        reading.exchange,
        (value) => logs && got(reading, value),
        () => logs && reading.body.collect(undefined, true),
      );
    });
  for (const name of ['json', 'text', 'formData', 'blob', 'arrayBuffer', 'bytes'])
    consume(Response.prototype, name, ({ exchange }, value) => exchange.body('response', value));
  consume(streams, 'pipeTo', () => {});
  for (const owner of [...readers, iterators]) {
    consume<IteratorResult<unknown>>(owner, owner === iterators ? 'next' : 'read', ({ body }, { value, done }) =>
      body.collect(done ? undefined : value),
    );
    wrap(owner, owner === iterators ? 'return' : 'cancel', (call, _, self) => {
      const body = readings.get(self)?.body;
      if (body?.reader === self) guarded(() => body.collect(undefined, true));
      return call();
    });
  }
}
