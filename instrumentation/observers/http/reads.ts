import type { Tracer } from '../../recorder/tracer.ts';
import { guarded } from '../../recorder/unseen.ts';
import { collect, type Collector } from './body.ts';
import { contentTypeOf, type OpenExchange } from './exchange.ts';
import { relay } from '../../causes/relay.ts';

/** The methods of a Response that read all of its body. */
export const WHOLE_BODY_READS = ['json', 'text', 'formData', 'blob', 'arrayBuffer', 'bytes'];

/** What a Response, stream, reader or iterator gives access to. */
interface Reading {
  exchange: OpenExchange;
  /** Shared by a response and its clones: the first to be read supplies the logged body. */
  body: { reader?: object; collect: Collector };
  /** Its chunks went through a transform that we know nothing of, so they are not the body. */
  transformed?: boolean;
}

/**
 * Follows the app as it reads the responses given to the function that this returns. Each read goes on
 * in its response's thread, and supplies the logged body. Nothing is read that the app does not read.
 */
export function watchReads(causes: Tracer): (response: Response, exchange: OpenExchange) => void {
  const { wrap } = causes;
  const readings = new WeakMap<object, Reading>();
  const streams = ReadableStream.prototype;

  const adopt = (made: unknown, reading: Reading): void => {
    for (const part of [made, (made as Response).body].flat()) if (part) readings.set(part, reading);
  };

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

  const consume = <T>(
    owner: object | undefined,
    name: string,
    got?: (reading: Reading, value: T) => void,
    failed?: (reading: Reading) => void,
  ): void =>
    wrap<[], object, Promise<T>>(owner, name, (call, _, self) => {
      const reading = readings.get(self);
      if (!reading) return call();
      const logs = !reading.transformed && (reading.body.reader ??= self) === self;
      return relay(
        causes,
        call(),
        reading.exchange.thread,
        (value) => logs && got?.(reading, value),
        () => logs && failed?.(reading),
      );
    });

  const followChunks = (owner: object | undefined, next: string, cancel: string): void => {
    const cutShort = ({ body }: Reading): unknown => guarded(() => body.collect(undefined, true));
    consume<IteratorResult<unknown>>(
      owner,
      next,
      ({ body }, { value, done }) => body.collect(done ? undefined : value),
      cutShort,
    );
    wrap(owner, cancel, (call, _, self) => {
      const reading = readings.get(self);
      if (reading?.body.reader === self) cutShort(reading);
      return call();
    });
  };

  derive(Response.prototype, 'clone');
  for (const name of ['getReader', 'pipeThrough', 'tee', 'values', Symbol.asyncIterator]) derive(streams, name);
  for (const name of WHOLE_BODY_READS)
    consume(Response.prototype, name, ({ exchange }, value) => exchange.body('response', value));
  consume(streams, 'pipeTo');
  followChunks(ReadableStreamDefaultReader.prototype, 'read', 'cancel');
  followChunks(globalThis.ReadableStreamBYOBReader?.prototype, 'read', 'cancel');
  const iterator = new ReadableStream().values?.();
  followChunks(iterator && Object.getPrototypeOf(iterator), 'next', 'return');

  return (response, exchange) =>
    adopt(response, {
      exchange,
      body: {
        collect: collect(contentTypeOf(response.headers), (raw, known) => exchange.body('response', raw, known)),
      },
    });
}
