import type { Tape } from '../../../core/recording/tape.ts';
import { allElements, isFrame } from '../../controls/tree.ts';

const MAX_GAPS = 30;
const MAX_LENGTH = 400;

const LACKS = { binary: 'is binary, and', 'too large': 'is too large, and' };

/** What a sanitized tape lacks, in words, with what is `known` to be missing already. */
export function gapsOf({ exchanges, cues }: Pick<Tape, 'exchanges' | 'cues'>, known: Set<string>): string[] {
  const gaps = new Set(known);
  for (const { method, url, missing, headers } of exchanges) {
    const isStream = headers?.some(([name, value]) => name === 'content-type' && /event-stream|ndjson/.test(value));
    if (missing === 'unread' && isStream) gaps.add(`The stream of ${method} ${url} had not ended, and is not held.`);
    else if (missing && missing !== 'unread') gaps.add(`The body of ${method} ${url} ${LACKS[missing]} is not held.`);
  }
  for (const cue of cues) {
    const files = cue.kind === 'step' && cue.action === 'upload' ? cue.files : [];
    for (const { name, text } of files)
      if (text === undefined) gaps.add(`The content of the file ${name} is not held. A replay uploads zeros.`);
  }
  if (allElements().some((element) => isFrame(element) && element.checkVisibility()))
    gaps.add('The page has frames, whose steps and requests are not held.');
  const all = [...gaps].map((gap) => gap.slice(0, MAX_LENGTH));
  return all.length > MAX_GAPS ? [...all.slice(0, MAX_GAPS), `${all.length - MAX_GAPS} more things are missing.`] : all;
}
