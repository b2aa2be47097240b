import type { Detection } from './detection.ts';
import { PROTOCOL, type PageStatus } from './page.ts';

const MAX_NAMES = 1_000;
const MAX_DETECTIONS = 10;
const VERDICTS: Detection['verdict'][] = ['supported', 'production', 'unknown-version', 'app-decides'];
/** A name and a version are one word each, since they end up inside Stellar's own sentences. */
const ONE_WORD = /^[\w.+-]{1,40}$/;

const text = (value: unknown, maxLength: number): string =>
  typeof value === 'string' ? value.slice(0, maxLength) : '';

const names = (value: unknown): string[] =>
  Array.isArray(value) ? value.slice(0, MAX_NAMES).map((name) => text(name, 200)) : [];

/** Bounds what a page says of itself. Gives nothing for a message that is not a status. */
export function readStatus(untrusted: unknown): { page?: PageStatus; foreignProtocol?: number } | undefined {
  const status = Object(untrusted) as Record<string, unknown>;
  if (typeof status.protocol !== 'number') return undefined;
  if (status.protocol !== PROTOCOL) return { foreignProtocol: status.protocol };
  const { id, startedAt, mode } = Object(status.load) as Record<string, unknown>;
  if (typeof id !== 'string' || typeof startedAt !== 'number') return undefined;
  if (mode !== 'sanitized' && mode !== 'unsanitized' && mode !== 'structure') return undefined;
  return {
    page: {
      protocol: PROTOCOL,
      load: { id: text(id, 200), startedAt, mode },
      url: text(status.url, 2_000),
      loadedUrl: text(status.loadedUrl, 2_000) || undefined,
      title: text(status.title, 200),
      stores: names(status.stores),
      features: names(status.features),
      tools: names(status.tools),
      revision: Number(status.revision) || 0,
    },
  };
}

const isWord = (value: unknown): value is string => typeof value === 'string' && ONE_WORD.test(value);

/** The sound items of the JSON text in which a page lists its frameworks. */
export function readDetections(untrusted: unknown): Detection[] {
  try {
    const items = (JSON.parse(untrusted as string) as Detection[]).slice(0, MAX_DETECTIONS);
    return items
      .filter((item) => isWord(item?.name) && VERDICTS.includes(item.verdict))
      .map(({ name, version, verdict }) => ({ name, version: isWord(version) ? version : undefined, verdict }));
  } catch {
    return [];
  }
}
