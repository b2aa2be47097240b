import { readDownload } from '../../../core/source/download.ts';
import type { Downloaded, Files } from '../../../core/source/script.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { later, listen } from '../../recorder/unseen.ts';

/** Work goes on without a pause for up to this long. */
const SLICE_MS = 4;

let sliceStart = 0;
/** The origins that the page's content security policy does not let it fetch from. */
const forbidden = new Set<string>();
/** For each origin, the first download. The others wait for it, so that a policy is broken only once. */
const probes = new Map<string, Promise<unknown>>();

async function pause(): Promise<void> {
  if (performance.now() - sliceStart < SLICE_MS) return;
  await new Promise((resolve) => later(resolve));
  sliceStart = performance.now();
}

function forbid(origin: string): void {
  if (!forbidden.size) {
    console.warn(
      `[Stellar] This page's connect-src forbids fetching its own scripts, so changes show their line in the served script. Allow ${origin} there, or use the Stellar extension, which fetches them itself.`,
    );
  }
  forbidden.add(origin);
}

async function fetchFile(url: string, origin: string): Promise<Downloaded> {
  const stopListening = listen<SecurityPolicyViolationEvent>(document, 'securitypolicyviolation', (violation) => {
    if (violation.disposition === 'enforce' && url.startsWith(violation.blockedURI)) forbid(origin);
  });
  try {
    // The cache has the script as the page loaded it, which after a hot update the server no longer does.
    const cache = performance.getEntriesByName(url).length ? 'force-cache' : 'default';
    return await readDownload(await fetch(url, { cache, [UNRECORDED]: true } as RequestInit));
  } catch (error) {
    // The browser reports a violation in a task of its own.
    await new Promise((resolve) => later(resolve, 20));
    throw error;
  } finally {
    stopListening();
  }
}

async function download(url: string): Promise<Downloaded> {
  const { origin } = new URL(url);
  const probe = probes.get(origin);
  if (probe) await probe;
  if (forbidden.has(origin)) throw new Error(`The page may not fetch from ${origin}.`);
  const downloading = fetchFile(url, origin);
  if (!probe) probes.set(origin, Promise.allSettled([downloading]));
  return downloading;
}

/** Scripts and maps as the page itself can fetch them. */
export const pageFiles: Files = { download, pause };
