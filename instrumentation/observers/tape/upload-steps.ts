import type { UploadedFile } from '../../../core/recording/tape.ts';
import { isPrivate } from '../../controls/tree.ts';
import { isText } from '../http/body.ts';
import { describeTarget } from './describe-target.ts';
import { addStep, keep, MAX_BODY, type Reel } from './reel.ts';

/** Only a text can be sanitized. Of any other file there is its name, type and size. */
export function tapeFiles(reel: Reel, target: Element, chosen: File[]): void {
  const isHidden = isPrivate(target);
  const files = chosen.map((file) => {
    const held: UploadedFile = { name: isHidden ? 'private' : file.name, type: file.type, size: file.size };
    const keepText = (text: string): void => void (held.text = keep(reel, text));
    if (!isHidden && isText(file.type) && file.size <= MAX_BODY) file.text().then(keepText, () => undefined);
    return held;
  });
  addStep(reel, { action: 'upload', target: describeTarget(target), files });
}
