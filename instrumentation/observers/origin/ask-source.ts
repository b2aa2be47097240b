import { isLibraryScript } from '../../../core/source/place.ts';
import {
  createSourceReader,
  type SourceAnswer,
  type SourceQuestion,
  type SourceReader,
} from '../../../core/source/source-reader.ts';
import { type Frame, parseStack } from '../../../core/source/stack.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later } from '../../recorder/unseen.ts';
import { pageFiles } from './page-files.ts';

let readInPage: SourceReader | undefined;

const bare = (url: string): string => url.replace(/[?#].*/, '');

/** To ask for the document again could repeat what it does, such as using up a sign-in link. */
function isDocument(url: string): boolean {
  const loaded = performance.getEntriesByType('navigation')[0]?.name ?? location.href;
  return bare(url) === bare(loaded);
}

/** An address that holds a secret is neither fetched nor passed on. */
function mayRead({ sanitizer, log }: Recorder, url: string): boolean {
  return !isDocument(url) && (log.load.mode === 'structure' || sanitizer.url(url) === url);
}

/** The `scripts` of a question. */
export function scriptsAmong(recorder: Recorder, urls: string[]): SourceQuestion['scripts'] {
  const readable = [...new Set(urls)].filter((url) => !isLibraryScript(url) && mayRead(recorder, url));
  const sizeOf = (url: string): number =>
    (performance.getEntriesByName(url)[0] as PerformanceResourceTiming | undefined)?.decodedBodySize ?? 0;
  return Object.fromEntries(readable.map((url) => [url, sizeOf(url)]));
}

/** A call stack as a question holds it. */
export function framesOf(recorder: Recorder, stack: string): { frames: Frame[]; scripts: SourceQuestion['scripts'] } {
  const frames = parseStack(stack);
  const scripts = scriptsAmong(
    recorder,
    frames.map(({ url }) => url),
  );
  return {
    scripts,
    frames: frames.map((frame) => (frame.url in scripts ? frame : { ...frame, url: bare(frame.url) })),
  };
}

/** Asks the extension, which no content security policy binds and which has a thread of its own, and else the page. */
export async function askSource(recorder: Recorder, question: SourceQuestion): Promise<SourceAnswer> {
  const answer = await recorder.askExtension?.('source', question).catch(() => undefined);
  if (answer && !answer.incomplete) return answer;
  readInPage ??= createSourceReader(pageFiles, later);
  const own = await readInPage(question);
  return answer && own.incomplete ? answer : own;
}
