/** A text with one layer of escapes taken off. */
export interface Decoded {
  text: string;
  /** For each place in `text`, and for its end, the place in the escaped text. */
  origins: Int32Array;
}

const ESCAPED = /%[2-7][\dA-Fa-f]|&(?:quot|#34|#39|#x27);|\\u00[2-7]/;
const ESCAPE = /%([2-7][\da-f]|0[9ad])|\\u00([2-7][\da-f])|&(quot|#34|#39|#x27|amp);|\+/gi;
const ENTITIES: Record<string, string> = { quot: '"', '#34': '"', '#39': "'", '#x27': "'", amp: '&' };

/** Undoes the escapes of URLs, forms, HTML and JSON, as far as ASCII goes. Nothing for a text that has none. */
export function decode(escaped: string): Decoded | undefined {
  if (!ESCAPED.test(escaped)) return undefined;
  const origins = new Int32Array(escaped.length + 1);
  let length = 0;
  let done = 0;
  const text = escaped.replace(ESCAPE, (escape: string, inUrl?: string, inJson?: string, entity?: string, at = 0) => {
    while (done <= at) origins[length++] = done++;
    done += escape.length - 1;
    const hex = inUrl ?? inJson;
    return hex ? String.fromCharCode(parseInt(hex, 16)) : (ENTITIES[entity?.toLowerCase() ?? ''] ?? ' ');
  });
  while (done <= escaped.length) origins[length++] = done++;
  return { text, origins };
}
