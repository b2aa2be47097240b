import { allowDiscovery, type StoreDiscoveryOptions } from '../recorder/discovery.ts';
import { enlistedFrameworks } from '../recorder/framework.ts';
import type { Feature } from '../recorder/recorder.ts';
import { guarded } from '../recorder/unseen.ts';

/**
 * Records the stores, services and components' state that the app did not declare, too.
 *
 * @example
 * startStellar(withStoreDiscovery({ exclude: ['SessionService', /^Payment/] }));
 */
export function withStoreDiscovery({ exclude = [] }: StoreDiscoveryOptions = {}): Feature<'store-discovery'> {
  // Going on without an exclusion that the app believes to be in force would show what it was for.
  if (!Array.isArray(exclude) || exclude.some((rule) => typeof rule !== 'string' && !(rule instanceof RegExp)))
    throw new TypeError('[Stellar] `exclude` must be an array of store names and RegExps, such as ["SessionService"].');
  return {
    kind: 'store-discovery',
    install(recorder) {
      allowDiscovery(recorder, { exclude });
      for (const framework of enlistedFrameworks().values()) guarded(() => framework.find?.(recorder));
    },
  };
}
