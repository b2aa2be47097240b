import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { later } from '../../recorder/unseen.ts';
import { type Lookup, readSourceMap } from './source-map.ts';

export interface Script {
  text: string;
  map?: Lookup;
  /** The module that a bundler's comment says a line is from. A library's own map can hide that it is one. */
  moduleAt(line: number): string;
}

/** Scripts and their maps are large, and most call sites turn up close together. */
const KEEP_MS = 30_000;

const scripts = new Map<string, Promise<Script | undefined>>();

async function download(url: string): Promise<Response> {
  const response = await fetch(url, { [UNRECORDED]: true } as RequestInit);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}

async function readMap(address: string, scriptUrl: string): Promise<Lookup> {
  const inline = /^data:[^,]*?(;base64)?,/.exec(address);
  if (!inline) {
    const { href } = new URL(address, scriptUrl);
    return readSourceMap(await (await download(href)).json(), href);
  }
  // Decoded here, since a page's content security policy may forbid fetching a data URL.
  const data = address.slice(inline[0].length);
  const json = inline[1]
    ? new TextDecoder().decode(Uint8Array.from(atob(data), (character) => character.charCodeAt(0)))
    : decodeURIComponent(data);
  return readSourceMap(JSON.parse(json), scriptUrl);
}

async function readScript(url: string): Promise<Script> {
  const response = await download(url);
  const text = await response.text();
  const comment = [...text.matchAll(/^\/\/[#@] sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
  const address = response.headers.get('sourcemap') ?? comment;
  const modules = text.split('\n').flatMap((code, line) => {
    const path = /^\s*\/\/(?:#region)? (\S+\/\S+\.[cm]?[jt]sx?)$/.exec(code)?.[1];
    return path ? [{ path, line }] : [];
  });
  const moduleAt = (line: number): string => modules.findLast((module) => module.line < line)?.path ?? '';
  // With a missing or broken map, the place in the script itself is still true.
  return { text, moduleAt, map: address ? await readMap(address, url).catch(() => undefined) : undefined };
}

/** A script's text and source map. Nothing if it cannot be fetched. */
export function loadScript(url: string): Promise<Script | undefined> {
  let script = scripts.get(url);
  if (!script) {
    scripts.set(url, (script = readScript(url).catch(() => undefined)));
    later(() => scripts.delete(url), KEEP_MS);
  }
  return script;
}
