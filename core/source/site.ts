import { enclosingMethod } from './enclosing-method.ts';
import type { Place } from './place.ts';
import type { Frame } from './stack.ts';

/** The line of the app that made a change. */
export interface Site {
  file: string;
  line: number;
  url: string;
  /** The store method that holds it. */
  by?: string;
}

/** The frames that a library's own form of `patchState` may add. Passing a value through RxJS takes more. */
const MAX_WRAPPERS = 2;

const patchStateIn = (frames: Frame[]): number => frames.findIndex(({ name }) => /\bpatchState\d*$/.test(name));

/** Gives the test for the frames that are the app's, in a stack whose first frame is Stellar's own. */
function appTest(frames: Frame[], places: Place[]): (at: number) => boolean {
  const [own] = places;
  const patch = patchStateIn(frames);
  // Stellar is under node_modules in most apps, but not where it is linked or built from source.
  const home = /^(.*instrumentation\/)observers\/origin\//.exec(own?.file ?? '')?.[1];
  const sharesFileWithApp = patch >= 0 || own?.owner === 'library';
  const isStellar = ({ file }: Place): boolean =>
    home ? file.startsWith(home) : !sharesFileWithApp && file === own?.file;
  return (at) => {
    const place = places[at];
    return !!place && at > patch && place.owner !== 'library' && !isStellar(place);
  };
}

/** The index of the innermost frame that is the app's. Nothing if there is none, or its line cannot be told. */
export function firstAppFrame(frames: Frame[], places: Place[]): number | undefined {
  const isApp = appTest(frames, places);
  const first = places.findIndex((_, at) => isApp(at));
  return places[first]?.owner === 'app' ? first : undefined;
}

export function siteOf(frames: Frame[], places: Place[]): Site | undefined {
  const first = firstAppFrame(frames, places);
  if (first === undefined) return undefined;
  const { file, line, url } = places[first] as Place;
  // With a pipeline between the app and `patchState`, as for a reducer, the app's frame only set things going.
  if (first > patchStateIn(frames) + 1 + MAX_WRAPPERS) return { file, line, url };

  const isApp = appTest(frames, places);
  let by: string | undefined;
  for (let at = first; !by && isApp(at); at++) {
    const { script, offset } = places[at] as Place;
    by = script && enclosingMethod(script.text, offset);
  }
  return { file, line, url, by };
}
