const MINUTE_MS = 60_000;

/** Gives a function that says yes at most `limit` times in any minute. */
export function perMinute(limit: number): () => boolean {
  const times: number[] = [];
  return () => {
    const now = Date.now();
    while (now - (times[0] ?? now) >= MINUTE_MS) times.shift();
    if (times.length >= limit) return false;
    times.push(now);
    return true;
  };
}
