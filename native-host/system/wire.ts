import type { Readable } from 'node:stream';
import { parseJson } from '../../core/values/json.ts';

const HEADER_BYTES = 4;
/** The most that Chrome sends in one message. */
export const MAX_MESSAGE_BYTES = 64 * 1024 * 1024;

/** A message in the form of native messaging, which the hubs' sockets use too: its length, then its JSON. */
export function pack(json: string): Buffer {
  const length = Buffer.byteLength(json);
  if (length > MAX_MESSAGE_BYTES) throw new Error('The message is over the limit of 64 MiB. Send less at a time.');
  const packed = Buffer.allocUnsafe(HEADER_BYTES + length);
  packed.writeUInt32LE(length);
  packed.write(json, HEADER_BYTES);
  return packed;
}

/** Reads packed messages. One that is not JSON is dropped; an impossible length ends the stream. */
export function readMessages(stream: Readable, receive: (message: unknown) => void): void {
  let parts: Buffer[] = [];
  let held = 0;
  let needed = HEADER_BYTES;

  stream.on('data', (part: Buffer) => {
    parts.push(part);
    held += part.length;
    if (held < needed) return;
    let rest = Buffer.concat(parts);
    for (;;) {
      needed = HEADER_BYTES + (rest.length < HEADER_BYTES ? 0 : rest.readUInt32LE());
      if (needed > HEADER_BYTES + MAX_MESSAGE_BYTES) return void stream.destroy();
      if (rest.length < needed) break;
      receiveJson(rest.toString('utf8', HEADER_BYTES, needed), receive);
      rest = rest.subarray(needed);
    }
    parts = [rest];
    held = rest.length;
  });
}

export function receiveJson(json: string, receive: (message: unknown) => void): void {
  const message = parseJson(json);
  if (message !== undefined) receive(message);
}
