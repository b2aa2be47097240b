import { z } from 'zod/mini';
import { createSourceReader, type SourceAnswer } from '../../core/source/source-reader.ts';
import { filesOf } from '../page-files.ts';

const MOST_FRAMES = 200;
const MOST_SCRIPTS = 2_000;
const LONGEST_TEXT = 100_000;

const count = z.int().check(z.minimum(0));
const text = z.string().check(z.maxLength(LONGEST_TEXT));
const scripts = z.record(text, count).check(z.refine((all) => Object.keys(all).length <= MOST_SCRIPTS));
const frames = z.array(z.object({ name: text, url: text, line: count, column: count })).check(z.maxLength(MOST_FRAMES));

const question = z.discriminatedUnion('about', [
  z.object({ about: z.enum(['site', 'call']), frames, reach: z.optional(count), scripts }),
  z.object({ about: z.literal('constant'), text, scripts }),
]);

/** Answers one frame's questions about its own source code. They are not trusted. */
export function sourceAnswerer(origin: string): (untrusted: unknown) => Promise<SourceAnswer> {
  const read = createSourceReader(filesOf(origin), (work, ms) => setTimeout(work, ms));
  return async (untrusted) => read(question.parse(untrusted));
}
