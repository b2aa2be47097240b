/** Chrome closes the port on a message from the host of over 1 MiB. Escaped again, a character takes up to 6 bytes. */
const CHUNK_CHARS = 170_000;

interface Chunk {
  chunk: string;
  last: boolean;
}

/** The JSON texts that carry one message toward Chrome. They must be sent together, in order. */
export function toChunks(message: unknown): string[] {
  const json = JSON.stringify(message);
  if (json.length <= CHUNK_CHARS) return [json];
  const chunks: string[] = [];
  for (let from = 0, to; from < json.length; from = to) {
    to = from + CHUNK_CHARS;
    // Chrome's JSON reader does not let half of a surrogate pair through.
    if ((json.codePointAt(to - 1) ?? 0) > 0xffff) to--;
    chunks.push(JSON.stringify({ chunk: json.slice(from, to), last: to >= json.length } satisfies Chunk));
  }
  return chunks;
}

/** Gives a receiver that puts chunked messages back together. */
export function joinChunks(receive: (message: unknown) => void): (message: unknown) => void {
  let json = '';
  return (message) => {
    const { chunk, last } = Object(message) as Partial<Chunk>;
    if (typeof chunk !== 'string') return receive(message);
    json += chunk;
    if (!last) return;
    const whole = json;
    json = '';
    receive(JSON.parse(whole));
  };
}
