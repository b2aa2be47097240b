/** The local time of day, as in `14:03:07.250`. */
export function clockText(epochMs: number): string {
  const date = new Date(Math.round(epochMs));
  const two = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => String(part).padStart(2, '0'));
  return `${two.join(':')}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}

/** A length of time in the unit that suits it, as in `84 ms`, `1.25 s` or `3 min 20 s`. */
export function durationText(ms: number): string {
  if (ms < 999.5) return `${ms < 10 ? Number(ms.toFixed(1)) : Math.round(ms)} ms`;
  if (ms < 59_995) return `${Number((ms / 1000).toFixed(2))} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
