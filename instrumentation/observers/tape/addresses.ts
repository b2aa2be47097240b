import { BRIDGE_PATH } from '../../../core/protocol/bridge.ts';
import { DEV_SERVER, SCRIPT } from '../../../core/replay/own-files.ts';

/** Without the origin, where that is the page's own. */
export function shortUrl(url: string | URL): string {
  const href = URL.parse(url, document.baseURI)?.href ?? String(url);
  const own = /^ws/.test(href) ? location.origin.replace('http', 'ws') : location.origin;
  return href.startsWith(`${own}/`) ? href.slice(own.length) : href;
}

/** A dev server's socket, or Stellar's own. */
export function isToolSocket(url: string | URL, protocols?: unknown): boolean {
  const path = URL.parse(url, document.baseURI)?.pathname ?? '';
  return /^vite-/.test(String(protocols)) || path === BRIDGE_PATH || DEV_SERVER.test(path);
}

export function isScript({ initiatorType, name }: PerformanceResourceTiming): boolean {
  return (
    initiatorType === 'script' || (/^(link|other)$/.test(initiatorType) && SCRIPT.test(name.replace(/[?#].*/, '')))
  );
}
