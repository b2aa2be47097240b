import type { Feature } from '../../recorder/recorder.ts';
import { exclusionsOfLoad } from './exclusions.ts';
import { requestLogger } from './exchange.ts';
import { watchFetch } from './fetch.ts';
import { watchXhr } from './xhr.ts';

export interface HttpTrafficOptions {
  /** Requests whose URL contains one of these strings, or matches one of these patterns, are not recorded. */
  exclude?: readonly (string | RegExp)[];
}

/**
 * Records `fetch` and `XMLHttpRequest` traffic, and links each response to the changes that it produces.
 *
 * @example
 * provideStellar(withHttpTrafficMonitoring({ exclude: ['/health', /\.svg$/] }));
 */
export function withHttpTrafficMonitoring({
  exclude = [],
}: HttpTrafficOptions = {}): Feature<'http-traffic-monitoring'> {
  if (!Array.isArray(exclude) || exclude.some((rule) => typeof rule !== 'string' && !(rule instanceof RegExp)))
    throw new TypeError('[Stellar] `exclude` must be an array of strings and RegExps, such as ["/health"].');
  return {
    kind: 'http-traffic-monitoring',
    install(recorder) {
      if (typeof document === 'undefined') return;
      exclusionsOfLoad().push(...exclude);
      const open = requestLogger(recorder, exclude);
      watchXhr(recorder.causes, open);
      watchFetch(recorder.causes, open);
    },
  };
}
