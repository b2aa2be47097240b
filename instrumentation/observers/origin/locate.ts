import type { StateEvent } from '../../../core/log/events.ts';
import type { Recorder } from '../../recorder/recorder.ts';
import { later } from '../../recorder/unseen.ts';
import { askSource, framesOf } from './ask-source.ts';
import { takeStack } from './take-stack.ts';

/** Changes from further call stacks have no source. */
const MAX_SITES = 2000;

/** V8 names a frame after its receiver, so this matches only a method that was called on a store. */
const METHOD_FRAME = /at (?:\S+\.)?patchState\d* .*\n +at (?:\w*Store\d*\.([\w$]+) (?:\[as ([\w$]+))?)?/;

interface KnownSite {
  site: number;
  by?: string;
}

interface Sites {
  byStack: Map<string, KnownSite>;
  stacks: Map<number, string>;
}

const sitesOf = new WeakMap<Recorder, Sites>();

async function logSource(recorder: Recorder, site: number, stack: string): Promise<void> {
  const { site: found } = await askSource(recorder, { about: 'site', ...framesOf(recorder, stack) });
  if (!found) return;
  const { file, line, url, by } = found;
  recorder.emit({ type: 'source', site, file, line, url: recorder.sanitizer.url(url), by });
}

/**
 * Names the change that is being made now, or that was when `stack` was taken. A call stack that is new gets a
 * number at once, and its file and line later, in a `source` event.
 *
 * @example
 * watch.changed(() => locate(recorder));
 */
export function locate(recorder: Recorder, stack = takeStack()): Pick<StateEvent, 'by' | 'site'> {
  const sites: Sites = sitesOf.get(recorder) ?? { byStack: new Map(), stacks: new Map() };
  sitesOf.set(recorder, sites);
  const known = sites.byStack.get(stack);
  if (known) return { ...known };

  const [, name, alias] = METHOD_FRAME.exec(stack) ?? [];
  // Not a counter, since two copies of Stellar can share a recorder.
  const site = parseInt(recorder.sanitizer.hash(stack).replace(/\W/g, ''), 16);
  const located = { by: alias ?? name, site };
  if (sites.byStack.size < MAX_SITES) {
    sites.byStack.set(stack, located);
    sites.stacks.set(site, stack);
    later(() => logSource(recorder, site, stack).catch(() => {}));
  }
  return { ...located };
}

/** Whether a function of this name was running when a site was located. */
export function wasRunning(recorder: Recorder, site: number | undefined, name: string): boolean {
  const stack = sitesOf.get(recorder)?.stacks.get(site ?? -1) ?? '';
  return [`.${name} `, `at ${name} `, `[as ${name}]`].some((form) => stack.includes(form));
}
