import { readDownload } from '../core/source/download.ts';
import type { Files } from '../core/source/script.ts';

const PATIENCE_MS = 20_000;

/**
 * A page's scripts and source maps, fetched by the extension so that the page's content security policy has no say.
 * The page names the addresses and the extension may fetch any, so all but those of `origin` are refused.
 */
export function filesOf(origin: string): Files {
  return {
    async download(address) {
      if (!/^https?:/.test(origin) || !new URL(address).href.startsWith(`${origin}/`))
        throw new Error('That is not a file of this page.');
      const signal = AbortSignal.timeout(PATIENCE_MS);
      return readDownload(await fetch(address, { redirect: 'error', credentials: 'include', signal }));
    },
    pause: async () => undefined,
  };
}
