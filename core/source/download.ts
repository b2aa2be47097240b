import type { Downloaded } from './script.ts';

/** Reads the answer to a request for a script or a source map. */
export async function readDownload(response: Response): Promise<Downloaded> {
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`);
  const blob = await response.blob();
  return { text: await blob.text(), size: blob.size, mapAddress: response.headers.get('sourcemap') ?? undefined };
}
