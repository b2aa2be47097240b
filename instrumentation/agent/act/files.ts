/** An upload's content comes from the call. Nothing here can read the disk. */
import { isObject } from '../../../core/values/encoded.ts';
import { parseJson } from '../../../core/values/json.ts';
import { windowOf } from '../../controls/tree.ts';
import { fireChange } from './typing.ts';

export const FILES_FORM = '{"name":"notes.txt","text":"…"}, "base64" in place of "text", or a list of those';

/** Many apps refuse a file by its type, which the browser takes from the name. */
const TYPES = new Map([
  ['csv', 'text/csv'],
  ['gif', 'image/gif'],
  ['jpeg', 'image/jpeg'],
  ['jpg', 'image/jpeg'],
  ['json', 'application/json'],
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['svg', 'image/svg+xml'],
  ['txt', 'text/plain'],
  ['webp', 'image/webp'],
]);

const malformed = (): Error => new Error(`"upload" takes a file's content and never a path: ${FILES_FORM}.`);

function decode(base64: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  } catch (error) {
    throw new Error('The "base64" of a file is not valid Base64.', { cause: error });
  }
}

function fileOf(described: unknown, view: typeof globalThis): File {
  if (!isObject(described)) throw malformed();
  const { name, type, base64, text = described.content } = described;
  const content = typeof base64 === 'string' ? decode(base64) : text;
  if (typeof name !== 'string' || !(typeof content === 'string' || content instanceof Uint8Array)) throw malformed();
  const usualType = TYPES.get(name.split('.').at(-1)?.toLowerCase() ?? '');
  return new view.File([content], name, { type: typeof type === 'string' ? type : usualType });
}

export function parseFiles(value: string, target: Element): File[] {
  const described = [parseJson(value)].flat();
  if (!described.length) throw malformed();
  return described.map((file) => fileOf(file, windowOf(target)));
}

export function transferOf(files: File[], target: Element): DataTransfer {
  const transfer = new (windowOf(target).DataTransfer)();
  for (const file of files) transfer.items.add(file);
  return transfer;
}

export function giveFiles(input: HTMLInputElement, files: File[]): void {
  input.files = transferOf(files, input).files;
  fireChange(input);
}
