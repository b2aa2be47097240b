import { placeOf } from '../../core/source/place.ts';
import { readScript } from '../../core/source/script.ts';
import type { Frame } from '../../core/source/stack.ts';
import { filesOf } from '../page-files.ts';

/** Where a place in a page's served code is in its source, as `file:line`. Empty when that cannot be told. */
export async function originalPosition(frame: Frame, pageOrigin: string): Promise<string> {
  const files = filesOf(pageOrigin);
  try {
    const script = await readScript(frame.url, await files.download(frame.url), files);
    const { file, line } = await placeOf(frame, script);
    return script.map ? `${file}:${line}` : '';
  } catch {
    return '';
  }
}
