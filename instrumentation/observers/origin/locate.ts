import type { StateEvent } from '../../../core/log/events.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later } from '../../recorder/unseen.ts';
import { resolveSite } from './resolve-site.ts';

/** Enough frames to get from here, through a store library and a short RxJS pipeline, into the app. */
const FRAMES = 64;
/** Changes from further call stacks have no source. */
const MAX_SITES = 2000;

/** V8 names a frame after its receiver, so this matches only a method that was called on a store. */
const METHOD_FRAME = /at (?:\S+\.)?patchState\d* .*\n +at (?:\w*Store\d*\.([\w$]+) (?:\[as ([\w$]+))?)?/;

const sitesOf = new WeakMap<Recorder, Set<number>>();

/**
 * Names the change that is being made now. A call stack that is new gets a number at once, and its
 * file and line later, in a `source` event.
 *
 * @example
 * watch.changed(() => locate(recorder));
 */
export function locate(recorder: Recorder): Pick<StateEvent, 'by' | 'site'> {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  const stack = String(new Error().stack);
  Error.stackTraceLimit = limit;

  const sites = sitesOf.get(recorder) ?? new Set<number>();
  sitesOf.set(recorder, sites);
  // Not a counter, since two copies of Stellar can share a recorder.
  const site = parseInt(recorder.sanitizer.hash(stack).replace(/\W/g, ''), 16);
  if (!sites.has(site) && sites.size < MAX_SITES) {
    sites.add(site);
    later(() => resolveSite(recorder, site, stack).catch(() => {}));
  }
  const [, name, alias] = METHOD_FRAME.exec(stack) ?? [];
  return { by: alias ?? name, site };
}
