import type { Recorder } from './recorder.ts';

export interface StoreDiscoveryOptions {
  /** Stores with one of these names, or a name that matches one of these patterns, are not recorded. */
  exclude?: readonly (string | RegExp)[];
}

/** Kept on the recorder, since the copy of Stellar that finds a store need not be the one that allowed it. */
const DISCOVERY = /* @__PURE__ */ Symbol.for('stellar.discovery');

type Finder = Recorder & { [DISCOVERY]?: StoreDiscoveryOptions };

export function allowDiscovery(recorder: Finder, options: StoreDiscoveryOptions): void {
  recorder[DISCOVERY] = options;
}

/** Nothing unless this recorder may find stores. */
export function discoveryOf(recorder: Finder): StoreDiscoveryOptions | undefined {
  return recorder[DISCOVERY];
}
