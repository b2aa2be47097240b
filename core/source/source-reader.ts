import { constantAround, MAX_DECLARATION } from './constants.ts';
import { isLibraryScript, type Place, placeOf } from './place.ts';
import { type Files, readScript, type Script } from './script.ts';
import { firstAppFrame, type Site, siteOf } from './site.ts';
import type { Frame } from './stack.ts';

/** A question about a page's source code. The extension answers it where it can, off the page's thread. */
export type SourceQuestion = (
  | { about: 'site' | 'call'; frames: Frame[]; /** How much text a call comes with, on either side. */ reach?: number }
  | { about: 'constant'; /** A function's text. */ text: string }
) & {
  /** The scripts that may be read, each with its size in bytes as the page loaded it, or 0 if that is not known. */
  scripts: Record<string, number>;
};

/** The code around a call of the app's. */
export interface CallText {
  /** Up to a declaration's length of the script on either side of `offset`. */
  script: string;
  offset: number;
  file: string;
  /** The lines that end with the call's as the author wrote them, before a bundler renamed anything. */
  written?: string;
}

export interface SourceAnswer {
  site?: Site;
  call?: CallText;
  constant?: string;
  /** The function that was asked about is in the app's own code. */
  inApp?: boolean;
  /** A script could not be had as the page loaded it, so another reader may do better. */
  incomplete?: true;
}

export type SourceReader = (question: SourceQuestion) => Promise<SourceAnswer>;

type Loaded = Script | 'stale' | undefined;

/** Scripts and their maps are large, and most questions come close together. */
const KEEP_MS = 30_000;

const WRITTEN_LINES = 6;

function textAround({ script, offset, file, line, original }: Place, reach = MAX_DECLARATION): CallText | undefined {
  const from = Math.max(0, offset - reach);
  const written = original?.split('\n', line).slice(-WRITTEN_LINES).join('\n').slice(-reach);
  return script && { script: script.text.slice(from, offset + reach), offset: offset - from, file, written };
}

/** The one constant that holds a function's text. Where it stands in two, either could be meant. */
function constantHolding(text: string, scripts: Script[]): string | undefined {
  const names = new Set<string | undefined>();
  for (const script of scripts) {
    for (let at = script.text.indexOf(text); at >= 0 && names.size < 2; at = script.text.indexOf(text, at + 1))
      names.add(constantAround(script.text, at));
  }
  return names.size === 1 ? [...names][0] : undefined;
}

async function isInApp(text: string, scripts: Map<string, Loaded>): Promise<boolean> {
  for (const [url, script] of scripts) {
    const at = typeof script === 'object' ? script.text.indexOf(text) : -1;
    if (typeof script !== 'object' || at < 0) continue;
    const lines = script.text.slice(0, at).split('\n');
    const frame = { name: '', url, line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
    return (await placeOf(frame, script)).owner === 'app';
  }
  return false;
}

/** `later` runs its work after a time, unseen by the app. */
export function createSourceReader(files: Files, later: (work: () => void, ms: number) => void): SourceReader {
  const kept = new Map<string, Promise<Loaded>>();

  async function fetchScript(url: string, size: number): Promise<Loaded> {
    const downloaded = await files.download(url);
    // After a hot update the server has newer code than the page runs, with other lines.
    return size && size !== downloaded.size ? 'stale' : readScript(url, downloaded, files);
  }

  function load(url: string, size: number): Promise<Loaded> {
    const key = `${size} ${url}`;
    const loading = kept.get(key) ?? fetchScript(url, size).catch(() => undefined);
    if (!kept.has(key)) later(() => kept.delete(key), KEEP_MS);
    kept.set(key, loading);
    return loading;
  }

  async function answer(question: SourceQuestion, scripts: Map<string, Loaded>): Promise<SourceAnswer> {
    if (question.about === 'constant') {
      const readable = [...scripts.values()].filter((script) => typeof script === 'object');
      const { text } = question;
      return text ? { constant: constantHolding(text, readable), inApp: await isInApp(text, scripts) } : {};
    }
    const { frames } = question;
    const places: Place[] = [];
    for (const frame of frames) places.push(await placeOf(frame, scripts.get(frame.url)));
    await files.pause();
    if (question.about === 'site') return { site: siteOf(frames, places) };
    const place = places[firstAppFrame(frames, places) ?? -1];
    return { call: place && textAround(place, question.reach) };
  }

  return async (question) => {
    const wanted = Object.entries(question.scripts).filter(([url]) => !isLibraryScript(url));
    const scripts = new Map(
      await Promise.all(wanted.map(async ([url, size]) => [url, await load(url, size)] as const)),
    );
    const complete = [...scripts.values()].every((script) => typeof script === 'object');
    return { ...(await answer(question, scripts)), ...(!complete && { incomplete: true }) };
  };
}
