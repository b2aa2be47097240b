import type { Script } from './script.ts';
import type { Frame } from './stack.ts';

/** Where a frame is in the source. */
export interface Place {
  file: string;
  /** From 1. */
  line: number;
  url: string;
  /** `untold` is the app's code whose line cannot be told. */
  owner: 'app' | 'library' | 'untold';
  /** The text of `file`, where a source map has it. */
  original?: string;
  script?: Script;
  offset: number;
}

const PACKAGE = /(^|\/)(node_modules|\.?vite\/deps)\//;
/** What Vite's dev server makes up: its client, React's refresh runtime, a plugin's helpers. `/@fs/` is a real file. */
const DEV_SERVER = /^\w+:\/\/[^/]*(\/[^?]*)?\/(@vite\/|@id\/|@react-refresh)/;
/** A hot update of an Angular template. Its source map leads to generated code, under the name of the component's file. */
const GENERATED = /\/@ng\//;

/** Whether a script's address alone says that none of it is the app's. */
export function isLibraryScript(url: string): boolean {
  return PACKAGE.test(url) || DEV_SERVER.test(url) || !/^(http|blob)/.test(url);
}

/** `script` is `'stale'` where the server no longer has the code that is running. */
export async function placeOf({ url, line, column }: Frame, script: Script | 'stale' | undefined): Promise<Place> {
  const served = { file: url.replace(/^\w+:\/\/[^/]*\/|[?#].*/g, ''), line: line + 1, url, offset: 0 };
  if (isLibraryScript(url)) return { ...served, owner: 'library' };
  if (script === 'stale' || GENERATED.test(url)) return { ...served, owner: 'untold' };
  if (!script) return { ...served, owner: 'app' };

  const offset = script.offsetOf(line, column);
  const original = await script.map?.(line, column);
  const place = { ...served, ...(original && { file: original.file, line: original.line + 1, url: original.url }) };
  // What a mapped script leaves unmapped is its bundler's own code.
  const disowned = original ? original.ignored : !!script.map;
  const isLibrary = disowned || PACKAGE.test(place.file) || PACKAGE.test(script.moduleAt(offset));
  return { ...place, original: original?.text, script, offset, owner: isLibrary ? 'library' : 'app' };
}
