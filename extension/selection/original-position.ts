import { AnyMap, originalPositionFor } from '@jridgewell/trace-mapping';

const PATIENCE_MS = 3_000;

/**
 * Turns `url:line:column` in served code into `file:line` through its source map. Empty when that cannot be done.
 * The position comes from the page, so nothing is fetched from any origin but the page's own.
 */
export async function originalPosition(served: string, pageOrigin: unknown): Promise<string> {
  const [, address, line, column] = /^(.+):(\d+):(\d+)$/.exec(served) ?? [];
  if (!address) return '';

  async function read(url: URL): Promise<string> {
    if (url.protocol !== 'data:' && url.origin !== pageOrigin) throw new Error('Not a file of this page.');
    return (await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(PATIENCE_MS) })).text();
  }

  try {
    const script = new URL(address);
    const link = [...(await read(script)).matchAll(/^\/\/# sourceMappingURL=(\S+)/gm)].at(-1)?.[1];
    if (!link) return '';
    const mapUrl = new URL(link, script);
    const map = new AnyMap(await read(mapUrl), (mapUrl.protocol === 'data:' ? script : mapUrl).pathname);
    const found = originalPositionFor(map, { line: Number(line), column: Number(column) - 1 });
    return found.source
      ? `${found.source
          .replace(/^\/|[?#].*/g, '')
          .replace(/\s+/g, ' ')
          .slice(-300)}:${found.line}`
      : '';
  } catch {
    return '';
  }
}
