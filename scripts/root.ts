import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** An absolute path in this checkout, wherever the command was started. */
export function fromRoot(...parts: string[]): string {
  return join(fileURLToPath(new URL('..', import.meta.url)), ...parts);
}

export const EXTENSION_FOLDER = fromRoot('dist/extension');
export const CLI_FILE = fromRoot('dist/host/stellar-devtools.mjs');
