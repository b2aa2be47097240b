import type { Piece } from '../../../core/protocol/page.ts';

const PIECE = 200_000;
/** A container with more parts than this is written in runs of as many. A smaller one may hold a large one. */
const RUN = 100;
const DEEPEST = 8;

function* fragments(value: unknown, depth: number): Generator<string> {
  if (typeof value !== 'object' || !value || depth > DEEPEST) return yield JSON.stringify(value) ?? 'null';
  const keys = Array.isArray(value)
    ? undefined
    : Object.keys(value).filter((key) => Reflect.get(value, key) !== undefined);
  const { length } = keys ?? (value as unknown[]);
  const labelOf = (key: string | undefined): string => (key === undefined ? '' : `${JSON.stringify(key)}:`);
  const step = length > RUN ? RUN : 1;
  yield keys ? '{' : '[';
  for (let at = 0; at < length; at += step) {
    if (at) yield ',';
    if (step === 1) {
      yield labelOf(keys?.[at]);
      yield* fragments(Reflect.get(value, keys?.[at] ?? at), depth + 1);
    } else if (!keys) yield JSON.stringify((value as unknown[]).slice(at, at + step)).slice(1, -1);
    else
      yield keys
        .slice(at, at + step)
        .map((key) => labelOf(key) + JSON.stringify(Reflect.get(value, key)))
        .join();
  }
  yield keys ? '}' : ']';
}

function* batchFragments({ events, ...rest }: { events: unknown[] }): Generator<string> {
  yield `{"events":${JSON.stringify(events.slice(0, -1)).slice(0, -1)}${events.length > 1 ? ',' : ''}`;
  if (events.length) yield* fragments(events.at(-1), 0);
  yield ']';
  for (const [key, value] of Object.entries(rest)) {
    yield `,"${key}":`;
    yield* fragments(value, 0);
  }
  yield '}';
}

/**
 * A batch's JSON in pieces, each quick to make and to send. Text crosses to the content script as one copy, where objects
 * would be taken apart, put together and taken apart again. Only the last event of a batch can be large.
 */
export function* jsonPieces(batch: { events: unknown[] }): Generator<Piece> {
  let piece = { text: '', first: true, last: false };
  for (const fragment of batchFragments(batch)) {
    if (piece.text.length > PIECE) {
      yield piece;
      piece = { text: '', first: false, last: false };
    }
    piece.text += fragment;
  }
  yield { ...piece, last: true };
}
