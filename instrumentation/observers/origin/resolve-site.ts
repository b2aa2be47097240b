import type { Recorder } from '../../recorder/recorder.ts';
import { enclosingMethod } from './enclosing-method.ts';
import { loadScript } from './scripts.ts';

interface Frame {
  name: string;
  url: string;
  /** Both count from 0. */
  line: number;
  column: number;
}

interface Place {
  file: string;
  line: number;
  url: string;
  library: boolean;
  method(): string | undefined;
}

/** The frames that a library's own form of `patchState` may add. Passing a value through RxJS takes more. */
const MAX_WRAPPERS = 2;

const LIBRARY = /(^|\/)(node_modules|\.?vite\/deps)\//;

/** The frames of a V8, Firefox or Safari stack that are in a script which can be fetched. */
function parseStack(stack: string): Frame[] {
  return [...stack.matchAll(/^(?: *at )?(.*?)[ (@]*((?:https?|blob|[\w-]+-extension):.+):(\d+):(\d+)\)?$/gm)].map(
    ([, name = '', url = '', line, column]) => ({ name, url, line: Number(line) - 1, column: Number(column) - 1 }),
  );
}

async function placeOf({ url, line, column }: Frame): Promise<Place> {
  const foreign = LIBRARY.test(url) || !/^(http|blob)/.test(url);
  const script = foreign ? undefined : await loadScript(url);
  const original = script?.map?.(line, column);
  const file = original?.file ?? url.replace(/^\w+:\/\/[^/]*\/|[?#].*/g, '');
  return {
    file,
    line: (original?.line ?? line) + 1,
    url: original?.url ?? url,
    // What a mapped script leaves unmapped is its bundler's own code.
    library:
      foreign ||
      LIBRARY.test(file) ||
      LIBRARY.test(script?.moduleAt(line) ?? '') ||
      (original ? original.ignored : !!script?.map),
    method: () => script && enclosingMethod(script.text, line, column),
  };
}

/** Logs where in the app's source a call stack that `locate` took made its change, if that can be told. */
export async function resolveSite(recorder: Recorder, site: number, stack: string): Promise<void> {
  const frames = parseStack(stack);
  const places = await Promise.all(frames.map(placeOf));
  const [own] = places;
  if (!own) return;

  // Stellar is under node_modules in most apps, but not where it is linked or built from source.
  const home = /^(.*instrumentation\/)observers\/origin\/locate\.\w+$/.exec(own.file)?.[1];
  const patch = frames.findIndex(({ name }) => /\bpatchState\d*$/.test(name));
  const isApp = (place: Place, at: number): boolean =>
    at > patch &&
    !place.library &&
    (home ? !place.file.startsWith(home) : patch >= 0 || own.library || place.file !== own.file);
  const first = places.findIndex(isApp);
  const place = places[first];
  if (!place) return;

  // With a pipeline between the app and `patchState`, as for a reducer, the app's frame only set things going.
  let by: string | undefined;
  if (first <= patch + 1 + MAX_WRAPPERS)
    for (let at = first; !by && places[at] && isApp(places[at] as Place, at); at++) by = places[at]?.method();

  recorder.emit({
    type: 'source',
    site,
    file: place.file,
    line: place.line,
    url: recorder.sanitizer.url(place.url),
    by,
  });
}
