/** The text of a file as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  if (a === 0x50 && b === 0x4b && c === 3)
    throw new Error('This is a zip archive. Unpack it and import the file inside.');
  if (a === 0x1f && b === 0x8b) throw new Error('This is a gzip archive. Unpack it and import the file inside.');
  if ((a === 0 && b === 0) || (c === 0 && d === 0))
    throw new Error('This file is binary or UTF-32, so it is not a recording that Stellar can read. Save it as UTF-8.');

  const encoding =
    b === 0 || (a === 0xff && b === 0xfe) ? 'utf-16le' : a === 0 || (a === 0xfe && b === 0xff) ? 'utf-16be' : 'utf-8';
  try {
    // Streaming lets a file that ends inside a character through, to be reported as cut off.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (text.includes('\0')) throw new Error('This is a binary file, not a Stellar recording.');
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
    throw new Error(
      `Line ${line} of this file is not valid ${encoding.toUpperCase()}. Save it as UTF-8 and import it again.`,
    );
  }
}
