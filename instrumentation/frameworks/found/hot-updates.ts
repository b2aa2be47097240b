import { isLibraryScript } from '../../../core/source/place.ts';
import { parseStack } from '../../../core/source/stack.ts';

/** Code that makes more stores than this makes them for components, which end their own. */
const MAX_PER_MODULE = 20;

interface Run<Store> {
  addresses: string;
  made: Store[];
  /** What the run before made, and this one has not yet made again. */
  outdated: Store[];
}

/**
 * A dev server runs an updated module again under its old address with a new query. This gives a function that is
 * told of each new store, with the stack that made it, and answers with the store that it replaces.
 */
export function trackHotUpdates<Store>(): (store: Store, stack: string, name?: string) => Store | undefined {
  const runs = new Map<string, Run<Store>>();
  return (store, stack, name = '') => {
    const urls = [...new Set(parseStack(stack).map(({ url }) => url))].filter((url) => !isLibraryScript(url));
    const modules = [name, ...urls.map((url) => url.replace(/\?.*/, ''))].join();
    const addresses = urls.join();
    const last = runs.get(modules);
    const run = last?.addresses === addresses ? last : { addresses, made: [], outdated: last?.made ?? [] };
    runs.set(modules, run);
    if (run.made.length < MAX_PER_MODULE) run.made.push(store);
    return run.outdated.shift();
  };
}
