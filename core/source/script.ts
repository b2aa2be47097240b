import { type Lookup, type Pause, readSourceMap, type SourceMap } from './source-map.ts';

export interface Script {
  /** Without an inline source map. */
  text: string;
  map?: Lookup;
  offsetOf(line: number, column: number): number;
  /** The module that a bundler's comment says a place is from. A library's own map can hide that it is one. */
  moduleAt(offset: number): string;
}

export interface Downloaded {
  text: string;
  /** In bytes. */
  size: number;
  /** Its `SourceMap` header. */
  mapAddress?: string;
}

/** How a reader of sources reaches files, and shares its thread. */
export interface Files {
  download(url: string): Promise<Downloaded>;
  pause: Pause;
}

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=/;
const MODULE_COMMENT = /^[ \t]*\/\/(?:#region)? (\S+\.(?:[cm]?[jt]sx?|vue))$/gm;
/** A multiple of 4, so that each slice of base64 stands alone. */
const BASE64_SLICE = 400_000;

async function fromBase64(data: string, pause: Pause): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for (let from = 0; from < data.length; from += BASE64_SLICE) {
    if (from) await pause();
    const characters = atob(data.slice(from, from + BASE64_SLICE));
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    text += decoder.decode(bytes, { stream: true });
  }
  return text;
}

async function readMap(address: string, scriptUrl: string, { download, pause }: Files): Promise<Lookup> {
  const [prefix, isBase64] = /^data:[^,]*?(;base64)?,/.exec(address) ?? [];
  const url = prefix ? scriptUrl : new URL(address, scriptUrl).href;
  const data = address.slice(prefix?.length);
  let json: string;
  // An inline map is decoded here, since a page's content security policy may forbid fetching a data URL.
  if (prefix) json = isBase64 ? await fromBase64(data, pause) : decodeURIComponent(data);
  else json = (await download(url)).text;
  await pause();
  return readSourceMap(JSON.parse(json) as SourceMap, url, pause);
}

/** A script's code, and the address in the last comment that names a map. */
function splitOffMap(whole: string): { code: string; address?: string } {
  for (let end = whole.length; end > 0;) {
    const start = whole.lastIndexOf('\n', end - 1) + 1;
    const [comment] = MAP_COMMENT.exec(whole.slice(start, start + 30)) ?? [];
    if (comment) return { code: whole.slice(0, start), address: whole.slice(start + comment.length, end).trim() };
    end = start - 1;
  }
  return { code: whole };
}

export async function readScript(url: string, { text: whole, mapAddress }: Downloaded, files: Files): Promise<Script> {
  await files.pause();
  const { code: text, address: commented } = splitOffMap(whole);
  const address = mapAddress ?? commented;
  await files.pause();
  const lineStarts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lineStarts.push(at + 1);
  await files.pause();
  const modules = [...text.matchAll(MODULE_COMMENT)].map(({ 1: path = '', index }) => ({ path, index }));
  return {
    text,
    offsetOf: (line, column) => (lineStarts[line] ?? text.length) + column,
    moduleAt: (offset) => modules.findLast(({ index }) => index < offset)?.path ?? '',
    // With a missing or broken map, the place in the script itself is still true.
    map: address ? await readMap(address, url, files).catch(() => undefined) : undefined,
  };
}
