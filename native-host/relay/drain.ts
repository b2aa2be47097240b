const MAX_DRAINED_BYTES = 65_536;

/**
 * Reads away the body of a refused request, unless it is large. Cloudflare's runtime otherwise drops the connection
 * without a word, and the client's next request fails on it.
 */
export async function drain({ body, bodyUsed }: Request): Promise<void> {
  if (!body || bodyUsed || body.locked) return;
  const reader = body.getReader();
  for (let bytes = 0; bytes <= MAX_DRAINED_BYTES;) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (!value) break;
    bytes += value.length;
  }
  reader.releaseLock();
}
