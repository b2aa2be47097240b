import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../manifest.json' with { type: 'json' };

/** The origin that Chrome gives the extension: the start of its key's SHA-256, in the digits a to p. */
export function extensionOrigin(): string {
  const hex = createHash('sha256').update(Buffer.from(manifest.key, 'base64')).digest('hex').slice(0, 32);
  return `chrome-extension://${hex.replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 16)))}/`;
}

/** Whether a folder holds a build of this extension, of any version. */
export function holdsExtension(folder: string): boolean {
  try {
    return readFileSync(join(folder, 'manifest.json'), 'utf8').includes(manifest.key);
  } catch {
    return false;
  }
}
